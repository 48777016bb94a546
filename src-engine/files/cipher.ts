import { createCipheriv, createDecipheriv } from 'node:crypto';
import { Blowfish } from 'egoroof-blowfish';
import { fail } from '../types/errors.ts';
import { attempt } from './io/disk.ts';
import type { Chunks } from './io/readable-file.ts';
import type { Sink } from './io/writable-file.ts';

interface Transform {
  update(bytes: Uint8Array): Uint8Array;
  final(): Uint8Array;
}

type Starter = (direction: 'encrypt' | 'decrypt') => Transform;

const BLOWFISH_BLOCK = 8;
const PADDED_MODES = ['ECB', 'CBC'];
const SPECIFICATION = /^(AES|BLOWFISH|DESEDE|TRIPLEDES|DES)(?:\/(\w+)\/(PKCS5|NO)PADDING)?$/;

/** The cipher that a connection's `crypt_key`, `crypt_type` and `crypt_iv` name. */
export class Cipher {
  /** From `crypt_lobs`. */
  readonly coversLobs: boolean;
  readonly #start: Starter;

  constructor(properties: ReadonlyMap<string, string>) {
    const type = properties.get('crypt_type') ?? failCipher('crypt_key needs a crypt_type');
    const [, algorithm, mode = 'ECB', padding] =
      SPECIFICATION.exec(type.toUpperCase()) ?? failCipher(`The cipher ${type} is not supported`);
    const isPadded = PADDED_MODES.includes(mode);
    if (isPadded ? padding === 'NO' : algorithm === 'BLOWFISH' || mode === 'GCM') {
      failCipher(`The cipher ${type} is not supported`);
    }
    const key = hexProperty(properties, 'crypt_key');
    const vector = mode === 'ECB' ? null : hexProperty(properties, 'crypt_iv');
    this.coversLobs = properties.get('crypt_lobs')?.toLowerCase() !== 'false';
    this.#start =
      algorithm === 'BLOWFISH' ? blowfish(key, vector) : builtIn(algorithm, mode, key, vector);
    if (!attempt(() => this.#start('encrypt'))) {
      failCipher(`The cipher ${type} takes no crypt_key or crypt_iv of that length`);
    }
  }

  encrypt(bytes: Uint8Array): Buffer {
    const transform = this.#start('encrypt');
    return Buffer.concat([transform.update(bytes), transform.final()]);
  }

  decrypt(bytes: Uint8Array): Buffer {
    return Buffer.concat([...this.decryptAll([bytes])]);
  }

  *decryptAll(chunks: Chunks): Generator<Uint8Array> {
    const transform = this.#start('decrypt');
    for (const chunk of chunks) yield transform.update(chunk);
    let last: Uint8Array | undefined;
    attempt(() => (last = transform.final()));
    yield last ?? fail('S1000', 'The encrypted data is cut short or damaged');
  }

  encryptInto(sink: Sink): Sink {
    const transform = this.#start('encrypt');
    return {
      write: (bytes) => sink.write(transform.update(bytes)),
      end(): void {
        sink.write(transform.final());
        sink.end();
      },
    };
  }
}

export function cipherOf(properties: ReadonlyMap<string, string>): Cipher | null {
  return properties.has('crypt_key') ? new Cipher(properties) : null;
}

function failCipher(message: string): never {
  return fail('S0531', message);
}

function hexProperty(properties: ReadonlyMap<string, string>, name: string): Buffer {
  const text = properties.get(name) ?? failCipher(`This cipher needs a ${name}`);
  if (!/^([\da-f]{2})+$/i.test(text)) failCipher(`${name} must be pairs of hexadecimal digits`);
  return Buffer.from(text, 'hex');
}

/** Single DES is triple DES with one key, and OpenSSL 3 offers only the latter. */
function builtIn(algorithm: string, mode: string, key: Buffer, vector: Buffer | null): Starter {
  const name = `${algorithm === 'AES' ? `aes-${key.length * 8}` : 'des-ede3'}-${mode}`;
  const whole = algorithm === 'DES' ? Buffer.concat([key, key, key]) : key;
  return (direction) =>
    (direction === 'encrypt' ? createCipheriv : createDecipheriv)(
      name.toLowerCase(),
      whole,
      vector,
    );
}

function blowfish(key: Buffer, vector: Buffer | null): Starter {
  const mode = vector ? Blowfish.MODE.CBC : Blowfish.MODE.ECB;
  const engine = new Blowfish(key, mode, Blowfish.PADDING.NULL);
  return (direction) => {
    let chain: Uint8Array | null = vector;
    let held: Uint8Array = new Uint8Array(0);
    if (chain) engine.setIv(chain);

    function run(blocks: Uint8Array): Uint8Array {
      if (blocks.length === 0) return blocks;
      if (chain) engine.setIv(chain);
      // The library drops trailing zeros as padding, and this puts them back.
      const result = new Uint8Array(blocks.length);
      result.set(
        direction === 'encrypt'
          ? engine.encode(blocks).subarray(0, blocks.length)
          : engine.decode(blocks, Blowfish.TYPE.UINT8_ARRAY),
      );
      chain &&= Uint8Array.from((direction === 'encrypt' ? result : blocks).subarray(-8));
      return result;
    }

    return {
      update(bytes): Uint8Array {
        const all = Buffer.concat([held, bytes]);
        const rest = all.length % BLOWFISH_BLOCK;
        const kept = direction === 'decrypt' ? rest || BLOWFISH_BLOCK : rest;
        held = all.subarray(Math.max(0, all.length - kept));
        return run(all.subarray(0, all.length - held.length));
      },
      final(): Uint8Array {
        const missing = BLOWFISH_BLOCK - held.length;
        if (direction === 'encrypt')
          return run(Buffer.concat([held, Buffer.alloc(missing, missing)]));
        const block = run(held);
        const padding = block[BLOWFISH_BLOCK - 1];
        if (!(padding >= 1 && padding <= BLOWFISH_BLOCK)) throw new Error('Bad padding');
        return block.subarray(0, BLOWFISH_BLOCK - padding);
      },
    };
  };
}
