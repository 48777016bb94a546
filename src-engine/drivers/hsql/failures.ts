// Why a server could not be reached, in plain words.
import { codeOf, messageOf } from '../../files/io/disk.ts';
import { SqlError } from '../../types/errors.ts';
import type { Address } from './address.ts';

/** The other end closed the link, or said something that is not the protocol. */
export class LinkLost extends SqlError {
  constructor({ name }: Address, cause?: unknown) {
    const doubt = 'What was not committed is undone; whether the last statement ran is not known';
    super('08006', `The connection to ${name} was lost. ${doubt}`, undefined, { cause });
  }
}

export function timedOut({ name }: Address, seconds: number): SqlError {
  return new SqlError('08501', `The server at ${name} did not answer within ${seconds} seconds`);
}

function reasonFor(code: string, { host, name }: Address): string | undefined {
  if (code === 'ECONNREFUSED')
    return `The connection to ${name} was refused. Is the server running there?`;
  if (/^(ENOTFOUND|EAI_)/.test(code)) return `The host ${host} was not found`;
  if (/UNREACH$|^ETIMEDOUT$/.test(code)) return `The host ${host} cannot be reached`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `The certificate of ${name} is for another host name`;
  if (/^CERT_(HAS_EXPIRED|NOT_YET)/.test(code)) return `The certificate of ${name} is out of date`;
  if (/CERT|^UNABLE_TO_/.test(code)) {
    return `The certificate of ${name} is not trusted. Name a file that holds it as the truststore`;
  }
  if (/^ERR_SSL|^EPROTO$/.test(code))
    return `The server at ${name} does not speak TLS 1.2 or later`;
  return undefined;
}

export function linkFailure(error: unknown, address: Address): SqlError {
  if (error instanceof SqlError && error.sqlState !== '08000') return error;
  const reason = reasonFor(codeOf(error), address);
  return reason
    ? new SqlError('08001', reason, undefined, { cause: error })
    : new LinkLost(address, error);
}

export function loginFailure(error: unknown, address: Address): unknown {
  const { name, alias, user, isHttp, isSecure } = address;
  if (!(error instanceof SqlError)) return error;
  const plainly = (text: string, state = error.sqlState): SqlError =>
    new SqlError(state, text, undefined, { cause: error });
  if (error instanceof LinkLost) {
    const versions = isHttp || isSecure ? '2.3.4 or later' : '1.8, or 2.3.4 or later';
    const scheme = `${isHttp ? 'http' : 'hsql'}${isSecure ? 's' : ''}:`;
    const causes = `It is not HSQLDB of version ${versions}, or does not speak ${scheme}, or its access list refuses this machine`;
    return plainly(`The server at ${name} hung up without a greeting. ${causes}`, '08001');
  }
  const message = messageOf(error);
  if (/alias does not exist|Database does not exists? *$/i.test(message)) {
    return plainly(`The server has no database with the alias '${alias}'`);
  }
  if (error.sqlState === '28000' || message.startsWith('Access is denied')) {
    return plainly(`The password of ${user} is wrong`);
  }
  if (/^(invalid authorization specification - not found|User not found)/.test(message)) {
    return plainly(`The database has no user ${user}`);
  }
  return error;
}

/** HSQLDB may repeat the statement in its message, and a statement may hold a password. */
export function serverError(state: string, message: string): SqlError {
  return new SqlError(state, message.replace(/ in statement \[.*\]$/s, ''));
}
