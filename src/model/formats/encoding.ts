import { fail } from '../../base/diagnostics/diagnostic.js';

const SAMPLE_BYTES = 4096;
const CHUNK = 8192;

/** Windows-1252's characters for bytes 0x80 to 0x9F, which Node 20's TextDecoder takes for control codes. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

const SIGNATURES: [kind: string, start: number[]][] = [
  ['a spreadsheet workbook or a zip archive', [0x50, 0x4b, 3, 4]],
  ['an Excel or Word document', [0xd0, 0xcf, 0x11, 0xe0]],
  ['a PDF document', [0x25, 0x50, 0x44, 0x46, 0x2d]],
  ['a gzip archive', [0x1f, 0x8b]],
  ['a rich text document', [0x7b, 0x5c, 0x72, 0x74, 0x66]],
];

interface WideEncoding {
  width: 2 | 4;
  littleEndian: boolean;
}

const startsWith = (bytes: Uint8Array, start: number[]): boolean => start.every((byte, at) => bytes[at] === byte);

function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return { width: 4, littleEndian: true };
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return { width: 4, littleEndian: false };
  if (startsWith(bytes, [0xff, 0xfe])) return { width: 2, littleEndian: true };
  if (startsWith(bytes, [0xfe, 0xff])) return { width: 2, littleEndian: false };

  // Without a mark, the zero bytes of ASCII characters give away the width and the byte order.
  const view = new DataView(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, SAMPLE_BYTES));
  for (const width of [4, 2] as const) {
    for (const littleEndian of [true, false]) {
      const units = Math.floor(view.byteLength / width);
      let ascii = 0;
      for (let unit = 0; unit < units; unit++) {
        const code = width === 4 ? view.getUint32(4 * unit, littleEndian) : view.getUint16(2 * unit, littleEndian);
        if (code >= 9 && code < 0x7f) ascii++;
      }
      if (ascii > units / 2) return { width, littleEndian };
    }
  }
  return undefined;
}

function decodeWide(bytes: Uint8Array, { width, littleEndian }: WideEncoding): string {
  if (width === 2) return new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = new Uint32Array(Math.ceil(bytes.length / 4)).map((_, index) => {
    const code = 4 * index + 4 <= bytes.length ? view.getUint32(4 * index, littleEndian) : 0xfffd;
    return code > 0x10ffff ? 0xfffd : code;
  });
  let text = '';
  for (let at = 0; at < codes.length; at += CHUNK) text += String.fromCodePoint(...codes.subarray(at, at + CHUNK));
  return text;
}

/** The characters that a file's bytes stand for: Unicode where it is marked or valid as such, else Windows-1252. */
export function decodeBytes(bytes: Uint8Array, file: string): string {
  const signature = SIGNATURES.find(([, start]) => startsWith(bytes, start));
  if (signature) fail('file-not-text', { kind: signature[0] }, { file });
  const wide = wideEncodingOf(bytes);
  if (wide) return decodeWide(bytes, wide);
  try {
    return new TextDecoder('utf-8', { fatal: !startsWith(bytes, [0xef, 0xbb, 0xbf]) }).decode(bytes);
  } catch {
    return new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (one) => WINDOWS_1252[one.charCodeAt(0) - 0x80]);
  }
}

function encodeWide(text: string, { width, littleEndian }: WideEncoding): Uint8Array {
  const codes =
    width === 2 ? text.split('').map((unit) => unit.charCodeAt(0)) : [...text].map((one) => one.codePointAt(0) ?? 0);
  const view = new DataView(new ArrayBuffer(width * codes.length));
  for (const [at, code] of codes.entries())
    view[width === 2 ? 'setUint16' : 'setUint32'](width * at, code, littleEndian);
  return new Uint8Array(view.buffer);
}

/** A byte that Windows-1252 lacks belongs to some other code page, so each is put back in its turn. */
function encodeNarrow(text: string, original: Uint8Array): Uint8Array {
  const unknown = original.filter((byte) => WINDOWS_1252[byte - 0x80] === '\ufffd').values();
  return Uint8Array.from(text.split(''), (one) => {
    if (one === '\ufffd') return unknown.next().value ?? 0;
    return WINDOWS_1252.includes(one) ? 0x80 + WINDOWS_1252.indexOf(one) : one.charCodeAt(0);
  });
}

/** An edit of a file's text, in that file's encoding and with its byte-order mark. Absent where bytes would be lost. */
export function encodeLike(original: Uint8Array, edited: string): Uint8Array | undefined {
  const wide = wideEncodingOf(original);
  const encoders = wide
    ? [(text: string): Uint8Array => encodeWide(text, wide)]
    : [
        (text: string): Uint8Array => new TextEncoder().encode(text),
        (text: string): Uint8Array => encodeNarrow(text, original),
      ];
  const before = decodeBytes(original, '');
  for (const encode of encoders) {
    for (const mark of ['', '\ufeff']) {
      const again = encode(mark + before);
      if (again.length !== original.length || !again.every((byte, at) => byte === original[at])) continue;
      const bytes = encode(mark + edited);
      return decodeBytes(bytes, '') === edited ? bytes : undefined;
    }
  }
  return undefined;
}
