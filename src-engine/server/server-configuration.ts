import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { helpFor } from './help.ts';
import { Log, type LogWriter } from './log.ts';
import {
  flagOf,
  isKnownProperty,
  networkOf,
  propertyName,
  readPropertiesFile,
} from './settings.ts';

/** By the names of `server.properties`, with or without `server.`. */
export type ServerProperties = Readonly<Record<string, string | number | boolean>>;

/** A server's properties, under the method names of HSQLDB's `Server`. Later ones win. */
export abstract class ServerConfiguration {
  protected readonly properties = new Map<string, string>();
  protected readonly log = new Log();

  abstract isNotRunning(): boolean;

  protected get isWeb(): boolean {
    return false;
  }

  /** Fails unless the server is running, or is not, as `running` says. */
  checkRunning(running: boolean): void {
    if (this.isNotRunning() === running) {
      throw new Error(`The server is ${running ? 'not running' : 'running: stop it first'}`);
    }
  }

  setProperties(properties: ServerProperties): void {
    this.checkRunning(false);
    for (const [key, value] of Object.entries(properties)) {
      const name = propertyName(key);
      if (!isKnownProperty(name)) throw new Error(`A server has no property ${key}`);
      this.properties.set(name, String(value));
    }
  }

  /**
   * False if there is no such file. A property that is not known is logged and left out. The path of
   * an ACL is taken from the file's folder.
   */
  putPropertiesFromFile(path: string, extension = '.properties'): boolean {
    const file = path.endsWith(extension) ? path : path + extension;
    const found = readPropertiesFile(file, this.log);
    for (const [key, value] of found ?? []) {
      const name = propertyName(key);
      if (name === 'acl' && value) this.setProperties({ acl: resolve(dirname(file), value) });
      else if (isKnownProperty(name)) this.setProperties({ [key]: value });
      else this.log.error(`${file}: a server has no property ${key}`);
    }
    if (found) this.setProperties({ props: file });
    return found !== undefined;
  }

  /** Takes `name=value;name=value`. */
  putPropertiesFromString(text: string): void {
    for (const pair of text.split(';').filter((each) => each.trim())) {
      const [key, ...value] = pair.split('=');
      this.setProperties({ [key.trim()]: value.join('=').trim() });
    }
  }

  setLogWriter(writer: LogWriter): void {
    this.log.output = writer;
  }

  setErrWriter(writer: LogWriter): void {
    this.log.errors = writer;
  }

  getLogWriter(): LogWriter {
    return this.log.output;
  }

  getErrWriter(): LogWriter {
    return this.log.errors;
  }

  getProductName(): string {
    return `HyperDesk ${this.isWeb ? 'web server' : 'server'}`;
  }

  getProductVersion(): string {
    const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
    return (JSON.parse(manifest) as { version: string }).version;
  }

  getHelpString(): string {
    return helpFor(this.isWeb ? 'webserver' : 'server');
  }

  setAddress(address: string): void {
    this.setProperties({ address });
  }

  /** 0 takes a free port, which `getLocalPort` then tells. */
  setPort(port: number): void {
    this.setProperties({ port });
  }

  setDatabaseName(index: number, alias: string): void {
    this.setProperties({ [`dbname.${index}`]: alias });
  }

  setDatabasePath(index: number, path: string): void {
    this.setProperties({ [`database.${index}`]: path });
  }

  setTls(tls: boolean): void {
    this.setProperties({ tls });
  }

  setMaxWait(milliseconds: number): void {
    this.setProperties({ max_wait: milliseconds });
  }

  setWebRoot(root: string): void {
    this.setProperties({ root });
  }

  setDefaultWebPage(name: string): void {
    this.setProperties({ default_page: name });
  }

  setRestartOnShutdown(restart: boolean): void {
    this.setProperties({ restart_on_shutdown: restart });
  }

  /** Accepted for HSQLDB's sake: the class never ends the process. */
  setNoSystemExit(noExit: boolean): void {
    this.setProperties({ no_system_exit: noExit });
  }

  /** On a running server, it holds for sessions that begin later. */
  setSilent(silent: boolean): void {
    this.properties.set('silent', String((this.log.silent = silent)));
  }

  setTrace(trace: boolean): void {
    this.properties.set('trace', String((this.log.traces = trace)));
  }

  getAddress(): string {
    return this.#network().address;
  }

  getPort(): number {
    return this.#network().port;
  }

  /** HSQL, HSQLS, HTTP or HTTPS. */
  getProtocol(): string {
    return this.#network().protocol.toUpperCase();
  }

  getMaxWait(): number {
    return this.#network().maxWait;
  }

  getWebRoot(): string {
    return this.#network().root;
  }

  getDefaultWebPage(): string {
    return this.#network().defaultPage;
  }

  isTls(): boolean {
    return this.#network().tls;
  }

  isSilent(): boolean {
    return flagOf(this.properties, 'silent', true);
  }

  isTrace(): boolean {
    return flagOf(this.properties, 'trace');
  }

  isRestartOnShutdown(): boolean {
    return flagOf(this.properties, 'restart_on_shutdown');
  }

  isNoSystemExit(): boolean {
    return flagOf(this.properties, 'no_system_exit', true);
  }

  #network(): ReturnType<typeof networkOf> {
    return networkOf(this.properties, this.isWeb);
  }
}
