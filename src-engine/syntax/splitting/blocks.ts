import { words } from '../keywords.ts';
import type { Dialect } from './scanner.ts';

const HOLDS_BODY = words('FUNCTION PROCEDURE ROUTINE TRIGGER EVENT');
/** Once one of these has come, a CREATE is known not to be of a routine. */
const HOLDS_NO_BODY = words('TABLE VIEW INDEX');
const CONTROL_WORDS = words('IF CASE LOOP WHILE REPEAT FOR');
/** A statement in a body starts after one of these. */
const BEFORE_STATEMENT = words('; : BEGIN ATOMIC THEN ELSE DO LOOP REPEAT');
/** The last word of a routine's or trigger's heading, or of a handler's, is often one of these. */
const BEFORE_BODY = words(
  ') ROW STATEMENT DATA SQL DETERMINISTIC INPUT LEVEL BODY FOUND SQLEXCEPTION SQLWARNING',
);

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
      } else if (!['CREATE', 'ALTER', 'SET', 'BEGIN', 'EXPLAIN'].includes(first)) {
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
  /** An IF or WHILE that opens a block only if THEN or DO follows. */
  private pendingControl: string | undefined;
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
    this.pendingControl = undefined;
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
    const { previous, dialect } = this;
    const top = this.open.at(-1);
    const hasControl = dialect === 'hsqldb' || dialect === 'mysql';
    if (word === '(') this.brackets++;
    else if (word === ')') this.brackets--;
    else if (word === 'END') {
      const follows = previous === ';' || previous === 'BEGIN' || previous === 'ATOMIC';
      this.pendingEnd = follows ? 'statement' : 'other';
    } else if (this.isBegin(word)) {
      this.open.push('BEGIN');
    } else if (!hasControl || this.brackets > 0) {
      // Nothing else opens here.
    } else if (word === 'CASE') {
      this.open.push(this.startsStatement(top) ? 'CASE' : 'EXPRESSION');
    } else if (word === 'LOOP' || word === 'REPEAT') {
      if (this.startsStatement(top)) this.open.push(word);
    } else if (CONTROL_WORDS.has(word)) {
      if (top !== 'EXPRESSION') this.pendingControl ??= word;
    } else if ((word === 'THEN' || word === 'DO') && top !== 'EXPRESSION') {
      this.confirmControl(word);
    }
  }

  private confirmControl(word: string): void {
    if (this.pendingControl && (word === 'THEN') === (this.pendingControl === 'IF'))
      this.open.push(this.pendingControl);
    this.pendingControl = undefined;
  }

  private isBegin(word: string): boolean {
    if (this.dialect === 'hsqldb' || this.dialect === 'postgres') {
      return word === 'ATOMIC' && this.previous === 'BEGIN';
    }
    return (
      word === 'BEGIN' &&
      this.brackets === 0 &&
      (this.dialect === 'mysql' || this.open.length === 0)
    );
  }

  private startsStatement(top: string | undefined): boolean {
    if (top === 'EXPRESSION') return false;
    return BEFORE_STATEMENT.has(this.previous) || BEFORE_BODY.has(this.previous);
  }
}
