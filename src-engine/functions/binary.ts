// Bytes as hexadecimal, base 64 and UUIDs; keys; and large objects.
import { randomBytes, randomUUID } from 'node:crypto';
import { formatUuid, fromHex, packBits, parseUuid, toHex } from '../types/bytes.ts';
import { DEFAULT_LOB_LENGTH, UUID } from '../types/declare.ts';
import { fail } from '../types/errors.ts';
import { quoteForMessage } from '../types/messages.ts';
import {
  BIGINT,
  isBit,
  isLob,
  isNumber,
  isText,
  type SqlType,
  sqlType,
  VARCHAR,
} from '../types/sql-type.ts';
import type { Exact } from '../types/value.ts';
import type { FunctionDefinition } from './definition.ts';
import { checkLength } from './limits.ts';
import { unchanged } from './operations.ts';
import { bits, bytes, either, number, text, varcharOf } from './parameters.ts';
import {
  builtIn,
  type Call,
  type FunctionTable,
  type Implementation,
  jdbcBuiltIn,
  optional,
  type Parameter,
} from './signature.ts';

const UUID_TEXT = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const KEY_LENGTH = 16;

const lob: Parameter = { description: 'a BLOB or a CLOB', accepts: isLob };

function varbinaryOf(length: number): SqlType {
  return sqlType('VARBINARY', Math.floor(length) || VARCHAR.precision);
}

function checkedHex(value: Uint8Array): string {
  checkLength(value.length * 2);
  return toHex(value);
}

function bytesAsHex({ types: [type] }: Call): Implementation {
  const apply = isBit(type) ? (value: string) => toHex(packBits(value)) : checkedHex;
  return { type: varcharOf(type.precision * 2), apply };
}

/** Text is taken as Latin-1, and a bit string stays in binary digits. */
function anyAsHex(call: Call): Implementation {
  const [given] = call.types;
  if (isNumber(given)) {
    const apply = (value: Exact): string => BigInt.asUintN(64, BigInt(value)).toString(16);
    return { type: VARCHAR, parameters: [BIGINT], apply };
  }
  const latin1 = (value: string): string =>
    checkedHex(Buffer.from(value.replace(/[^\0-\xff]/gu, '?'), 'latin1'));
  const { type, apply } = bytesAsHex(call);
  return { type, apply: isText(given) ? latin1 : isBit(given) ? unchanged : apply };
}

function toBase64(value: Uint8Array): string {
  checkLength((value.length * 4) / 3);
  return Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64');
}

/** The padding may be left out, but may not be incomplete. */
function fromBase64(written: string): Uint8Array {
  const value = written.trim();
  const fits = value.endsWith('=') ? value.length % 4 === 0 : value.length % 4 !== 1;
  if (!fits || !/^[A-Za-z\d+/]*={0,2}$/.test(value)) {
    fail('S1000', `${quoteForMessage(written)} is not base 64`);
  }
  return new Uint8Array(Buffer.from(value, 'base64'));
}

function newUuid(type: SqlType): Implementation {
  return { type, varies: 'always', apply: () => parseUuid(randomUUID()) };
}

function failUuid(): never {
  return fail('22026', 'A UUID is 16 bytes, or 32 hexadecimal digits in groups of 8-4-4-4-12');
}

function uuid({ types: [given] }: Call): Implementation {
  if (given === undefined) return newUuid(UUID);
  if (isText(given)) {
    const apply = (value: string) => (UUID_TEXT.test(value) ? parseUuid(value) : failUuid());
    return { type: UUID, apply };
  }
  return {
    type: sqlType('CHARACTER', 36),
    apply: (value: Uint8Array) =>
      value.length === UUID.precision ? formatUuid(value) : failUuid(),
  };
}

function newKey(cipher: string | null): string {
  if (cipher === null) fail('S1000', 'CRYPT_KEY needs the name of a cipher');
  if (!/^(AES|Blowfish)(\/|$)/i.test(cipher)) {
    fail('S0531', `The cipher ${quoteForMessage(cipher)} is not AES or Blowfish`);
  }
  return toHex(randomBytes(KEY_LENGTH));
}

function refusing(type: SqlType, reason: string): Implementation {
  return { type, varies: 'always', apply: () => fail('0A501', reason) };
}

export const newId: FunctionDefinition = builtIn([], newUuid(UUID));
export const systemGuid: FunctionDefinition = builtIn([], newUuid(sqlType('BINARY', 16)));

export const BINARY_FUNCTIONS: FunctionTable = {
  RAWTOHEX: jdbcBuiltIn([either(bytes, bits)], bytesAsHex),
  HEX: jdbcBuiltIn([either(either(bytes, bits), either(text, number))], anyAsHex),
  'HEXTORAW UNHEX': jdbcBuiltIn([text], ({ types }) => ({
    type: varbinaryOf(types[0].precision / 2),
    apply: fromHex,
  })),
  TO_BASE64: jdbcBuiltIn([bytes], ({ types }) => ({
    type: varcharOf(Math.ceil(types[0].precision / 3) * 4),
    apply: toBase64,
  })),
  FROM_BASE64: jdbcBuiltIn([text], ({ types }) => ({
    type: varbinaryOf((types[0].precision * 3) / 4),
    apply: fromBase64,
  })),
  UUID: builtIn([optional(either(text, bytes))], uuid),
  CRYPT_KEY: jdbcBuiltIn([text, text], {
    type: VARCHAR,
    acceptsNull: true,
    varies: 'always',
    apply: newKey,
  }),
  LOAD_FILE: jdbcBuiltIn([text, optional(text)], ({ types }) =>
    refusing(
      sqlType(types.length === 1 ? 'BLOB' : 'CLOB', DEFAULT_LOB_LENGTH),
      'LOAD_FILE is not allowed: pass the content of the file as a parameter',
    ),
  ),
  LOB_ID: builtIn([lob], refusing(BIGINT, 'Large objects have no id that SQL can see')),
};
