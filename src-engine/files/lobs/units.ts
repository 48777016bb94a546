// A CLOB's bytes, in a file and on the wire: UTF-16, the high byte first.

export function encodeUnits(text: string): Buffer {
  return Buffer.from(text, 'utf16le').swap16();
}

export function decodeUnits(data: Uint8Array): string {
  return Buffer.from(data).swap16().toString('utf16le');
}
