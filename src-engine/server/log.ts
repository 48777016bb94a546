/** A function that takes lines, a stream, or null for none. */
export type LogWriter = ((line: string) => void) | { write(text: string): unknown } | null;

/** From the first word after which a statement may hold a secret. */
const SECRET = /(PASSWORD|IDENTIFIED|CRYPT_KEY)[^]*/i;

function write(writer: LogWriter, text: string): void {
  // Clients choose much of the text, and must not forge lines or steer a terminal.
  const line = text.replace(/[\0-\x1f\x7f-\x9f]+/g, ' ');
  if (typeof writer === 'function') writer(line);
  else writer?.write(`${line}\n`);
}

export class Log {
  output: LogWriter = (line) => console.log(line);
  errors: LogWriter = (line) => console.error(line);
  silent = true;
  traces = false;

  info(text: string): void {
    write(this.output, text);
  }

  error(text: string): void {
    write(this.errors, text);
  }

  /** Sessions and their statements. */
  activity(text: string): void {
    if (!this.silent) this.info(text);
  }

  /** Connections, and why any is refused or dropped. */
  trace(text: string): void {
    if (this.traces) this.info(text);
  }

  statement(session: number, sql: string): void {
    this.activity(`Session ${session}: ${sql.replace(SECRET, '$1 ...')}`);
  }
}
