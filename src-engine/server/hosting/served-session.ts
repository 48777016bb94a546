import type { Prepared } from '../../database/prepared.ts';
import type { SessionContext } from '../../database/session-context.ts';
import type { Session } from '../../database/session.ts';
import type { StatementResult } from '../../executor/command.ts';
import { type Login, type Ticket, welcomePart } from '../../protocol/login.ts';
import type { Writer } from '../../protocol/messages.ts';
import type { Value } from '../../types/value.ts';
import { type Zone, namedZone } from '../../types/zone.ts';
import { LobLocators } from './lob-locators.ts';
import { Results } from './results.ts';
import type { ServedStatement } from './served-statement.ts';
import { Templates } from './templates.ts';

export type Awaitable<Result> = Result | Promise<Result>;

/** Goes on at once with an answer that is at hand, as nearly all are. */
export function whenReady<From, To>(
  value: Awaitable<From>,
  next: (value: From) => To,
): Awaitable<To> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Names such as GMT+05:30 are Java's own, and stand for the offset. */
function zoneOf({ zoneName, zoneOffset }: Login): Zone {
  let zone: Zone | undefined;
  function find(): Zone {
    try {
      return namedZone(zoneName);
    } catch {
      return () => zoneOffset;
    }
  }
  return (epochSeconds) => (zone ??= find())(epochSeconds);
}

/** A client's session, with the statements, results and large objects that it knows by number. */
export class ServedSession {
  readonly session: Session;
  readonly context: SessionContext;
  readonly statements = new Map<number, ServedStatement>();
  readonly templates: Templates;
  lobs: LobLocators;
  results: Results;
  lastStatement = 0;
  log: ((sql: string) => void) | undefined;
  readonly #ticket: Ticket;
  readonly #zone: Zone;

  constructor(session: Session, login: Login, ticket: Ticket) {
    this.session = session;
    this.context = session.context;
    this.templates = new Templates(session);
    this.#ticket = ticket;
    this.#zone = this.context.state.zone = zoneOf(login);
    this.lobs = new LobLocators(this.context.transaction);
    this.results = new Results(this.context, this.lobs);
  }

  welcome(): Writer {
    const { catalog, rules } = this.context;
    const properties = rules.translateIntervalTypes ? 'jdbc.translate_tti_types=true' : '';
    return welcomePart(this.#ticket, catalog.settings.text('unique_name'), properties);
  }

  run(prepared: Prepared, values: Value[]): Awaitable<StatementResult> {
    this.log?.(prepared.source.slice(prepared.statement.start, prepared.statement.end));
    return this.session.run(prepared, values);
  }

  /** Runs the one statement that stands for a request. */
  command(sql: string): Awaitable<StatementResult> {
    return this.run(this.session.prepare(sql)[0], []);
  }

  /** Makes the session as new, for a pool that hands it to another user. */
  reset(): Awaitable<Writer> {
    return whenReady(this.command('ALTER SESSION RESET ALL'), () => {
      this.context.state.zone = this.#zone;
      this.statements.clear();
      this.lobs = new LobLocators(this.context.transaction);
      this.results = new Results(this.context, this.lobs);
      // The driver takes its ticket anew from this answer.
      return this.welcome();
    });
  }
}
