import { words } from '../keywords.ts';
import type { Dialect } from './scanner.ts';

const HOLDS_BODY = words('FUNCTION PROCEDURE ROUTINE TRIGGER EVENT');
/** Once one of these has come, a CREATE is known not to be of a routine. */
const HOLDS_NO_BODY = words('TABLE VIEW INDEX');
const CONTROL_WORDS = words('IF CASE LOOP WHILE REPEAT FOR');
/** A statement starts after one of these: in a body, or after a routine's or handler's heading. */
const BEFORE_STATEMENT = words(`
  ; : BEGIN ATOMIC THEN ELSE DO LOOP REPEAT
  ) ROW STATEMENT DATA SQL DETERMINISTIC INPUT LEVEL BODY FOUND SQLEXCEPTION SQLWARNING
`);
const BEFORE_BLOCK_END = words('; BEGIN ATOMIC');
const MAY_HOLD_BODY = words('CREATE ALTER SET BEGIN EXPLAIN');

/** Follows one statement's words, to tell a semicolon within a body from the one at its end. */
export interface BlockTracker {
  see(word: string): void;
  endsAtSemicolon(): boolean;
}

export function blockTracker(dialect: Dialect): BlockTracker {
  const body = new Body(dialect);
  let brackets = 0;
  let first: string | undefined;
  let phase: 'heading' | 'body' | 'plain' = 'heading';
  return {
    see(word) {
      first ??= word;
      if (word === '(') brackets++;
      if (word === ')') brackets--;
      if (phase === 'body') body.see(word);
      if (phase !== 'heading') return;
      if (first === 'BEGIN' && word === 'ATOMIC') {
        phase = 'body';
        body.see('BEGIN');
        body.see(word);
      } else if (!MAY_HOLD_BODY.has(first)) {
        phase = 'plain';
      } else if (HOLDS_BODY.has(word)) {
        phase = 'body';
      } else if (HOLDS_NO_BODY.has(word) && dialect !== 'hsqldb') {
        phase = 'plain';
      }
    },
    // PostgreSQL's CREATE RULE keeps several statements in brackets.
    endsAtSemicolon: () =>
      body.closesAtSemicolon() && !(dialect === 'postgres' && first === 'CREATE' && brackets > 0),
  };
}

/**
 * Keeps the constructs that are open. BEGIN, END, IF and the rest may also be names or functions,
 * so each counts only in a place where it can be nothing else.
 */
class Body {
  private readonly dialect: Dialect;
  private readonly open: string[] = [];
  private previous = '';
  /** An END whose meaning depends on the next word. */
  private pendingEnd: 'statement' | 'other' | undefined;
  /** An IF opens a block only once its THEN has come, and a WHILE or FOR only with its DO. */
  private pendingIf = false;
  private pendingLoop: string | undefined;
  /** Between a function's RETURNS and its body, where any word may be the last. */
  private afterReturns = false;
  private brackets = 0;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  see(word: string): void {
    if (!this.settleEnd(word)) this.opens(word);
    this.previous = word;
  }

  closesAtSemicolon(): boolean {
    this.settleEnd(';');
    // A CASE expression cannot hold a semicolon, so it was left unfinished.
    while (this.open.at(-1) === 'EXPRESSION') this.open.pop();
    this.pendingIf = false;
    this.pendingLoop = undefined;
    this.brackets = 0;
    return this.open.length === 0;
  }

  /** True if `word` is the second half of END IF or the like. */
  private settleEnd(word: string): boolean {
    const place = this.pendingEnd;
    if (!place) return false;
    this.pendingEnd = undefined;
    const top = this.open.at(-1);
    const isPair = CONTROL_WORDS.has(word);
    if (top === 'EXPRESSION') {
      this.open.pop();
      return word === 'CASE';
    }
    if (isPair ? top === word : place === 'statement' && top === 'BEGIN') this.open.pop();
    return isPair;
  }

  private opens(word: string): void {
    if (word === '(') this.brackets++;
    else if (word === ')') this.brackets--;
    if (this.brackets > 0) return;
    if (word === 'END') {
      this.pendingEnd = BEFORE_BLOCK_END.has(this.previous) ? 'statement' : 'other';
    } else if (this.isBegin(word)) {
      this.open.push('BEGIN');
      this.pendingIf = this.afterReturns = false;
    } else if (this.dialect === 'hsqldb' || this.dialect === 'mysql') {
      this.opensControl(word);
    }
  }

  private opensControl(word: string): void {
    const inExpression = this.open.at(-1) === 'EXPRESSION';
    const startsStatement =
      !inExpression && (this.afterReturns || BEFORE_STATEMENT.has(this.previous));
    if (word === 'RETURNS') this.afterReturns = true;
    else if (word === 'RETURN' || CONTROL_WORDS.has(word)) this.afterReturns = false;
    if (word === 'CASE') this.open.push(startsStatement ? 'CASE' : 'EXPRESSION');
    else if (inExpression) return;
    else if (word === 'LOOP' || word === 'REPEAT') {
      if (startsStatement) this.open.push(word);
    } else if (word === 'IF') {
      this.pendingIf ||= startsStatement || this.previous === '' || this.open.length === 0;
    } else if (word === 'WHILE' || word === 'FOR') {
      if (this.pendingLoop !== 'WHILE') this.pendingLoop = word;
    } else if (word === 'THEN' || word === 'MATCHED') {
      if (word === 'THEN' && this.pendingIf) this.open.push('IF');
      this.pendingIf = false;
    } else if (word === 'DO' && this.pendingLoop) {
      this.open.push(this.pendingLoop);
      this.pendingLoop = undefined;
    }
  }

  private isBegin(word: string): boolean {
    if (this.dialect === 'hsqldb' || this.dialect === 'postgres') {
      return word === 'ATOMIC' && this.previous === 'BEGIN';
    }
    return word === 'BEGIN' && (this.dialect === 'mysql' || this.open.length === 0);
  }
}
