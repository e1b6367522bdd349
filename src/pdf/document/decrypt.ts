// pdf-lib can decrypt too, but it leaves decrypted strings unescaped and decrypts some of them twice.
import { cbc } from '@noble/ciphers/aes';
import { md5 } from '@noble/hashes/legacy';
import { PDFArray, type PDFDict, type PDFObject, PDFRawStream } from 'pdf-lib';
import { concatBytes, latin1Bytes } from '../../core/bytes.ts';
import { badInput } from '../../core/errors.ts';
import { fileKey, rc4 } from './encryption-key.ts';
import { booleanAt, deleteAt, dictAt, dictOf, name, nameAt, numberAt, setAt } from './objects.ts';
import type { StoredObject } from './stored-objects.ts';
import { filtersOf } from './streams.ts';
import { bytesOfString, byteString, isString } from './strings.ts';

export interface Decryption {
  /** The one that opened the file, which may be the empty one although another was given. */
  password: string;
  /** Gives an object's plain value. A container is changed in place. */
  decrypt(object: StoredObject): PDFObject;
}

const BLOCK = 16;
const METHODS = ['None', 'V2', 'AESV2', 'AESV3'];

function aes(key: Uint8Array, data: Uint8Array): Uint8Array {
  const end = data.length - (data.length % BLOCK);
  if (end <= BLOCK) return new Uint8Array();
  const plain = cbc(key, data.slice(0, BLOCK), { disablePadding: true }).decrypt(data.slice(BLOCK, end));
  const padding = plain[plain.length - 1];
  return padding <= BLOCK ? plain.subarray(0, plain.length - padding) : plain;
}

function decryptBytes(method: string, key: Uint8Array, object: StoredObject, data: Uint8Array): Uint8Array {
  if (method === 'None') return data;
  if (method === 'AESV3') return aes(key, data);
  const { number, generation } = object;
  const identity = Uint8Array.of(number, number >> 8, number >> 16, generation, generation >> 8);
  const salt = latin1Bytes(method === 'AESV2' ? 'sAlT' : '');
  const own = md5(concatBytes([key, identity, salt])).subarray(0, key.length + 5);
  return method === 'AESV2' ? aes(own, data) : rc4(own, data);
}

function mapStrings(value: PDFObject, change: (bytes: Uint8Array) => Uint8Array): PDFObject {
  if (isString(value)) return byteString(change(bytesOfString(value)));
  if (value instanceof PDFArray)
    value.asArray().forEach((item, index) => value.set(index, mapStrings(item, change)));
  const dict = dictOf(value);
  for (const [key, item] of dict?.entries() ?? []) dict?.set(key, mapStrings(item, change));
  return value;
}

function dropCryptFilter(stream: PDFRawStream): void {
  const { context } = stream.dict;
  const rest = filtersOf(stream).filter((filter) => filter.name !== 'Crypt');
  if (rest.length === 0) return void deleteAt(stream, 'Filter', 'DecodeParms');
  setAt(stream, 'Filter', context.obj(rest.map((filter) => name(filter.name))));
  setAt(stream, 'DecodeParms', context.obj(rest.map((filter) => filter.parameters ?? null)));
}

function unsupported(): never {
  throw badInput(
    'unsupported-encryption',
    'The PDF is protected by a certificate or a rights-management system. Save an unprotected copy and use that.',
  );
}

export function unlock(encrypt: PDFDict, fileId: Uint8Array, password: string | undefined): Decryption {
  const version = numberAt(encrypt, 'V') ?? 1;
  if (nameAt(encrypt, 'Filter') !== 'Standard' || ![1, 2, 4, 5].includes(version)) unsupported();
  // One password may be given for a whole batch, in which some files need none.
  const givenKey = password ? fileKey(encrypt, fileId, password) : undefined;
  const key = givenKey ?? fileKey(encrypt, fileId, '');
  if (!key && password)
    throw badInput('wrong-password', 'The password does not open this PDF. Check it and try again.');
  if (!key)
    throw badInput(
      'password-needed',
      'The PDF needs a password. Give it with --password or CLEANCOPY_PASSWORD.',
    );

  function methodOf(filter: string | undefined): string {
    if (version < 4) return 'V2';
    const method = nameAt(dictAt(dictAt(encrypt, 'CF'), filter ?? 'Identity'), 'CFM') ?? 'None';
    return METHODS.includes(method) ? method : unsupported();
  }

  function streamMethod(stream: PDFRawStream): string {
    const own = filtersOf(stream).find((filter) => filter.name === 'Crypt');
    if (own) {
      dropCryptFilter(stream);
      return methodOf(nameAt(own.parameters, 'Name'));
    }
    const type = nameAt(stream, 'Type');
    const plainMetadata = version >= 4 && booleanAt(encrypt, 'EncryptMetadata') === false;
    if (type === 'XRef' || (type === 'Metadata' && plainMetadata)) return 'None';
    return methodOf(
      (type === 'EmbeddedFile' ? nameAt(encrypt, 'EFF') : undefined) ?? nameAt(encrypt, 'StmF'),
    );
  }

  const stringMethod = methodOf(nameAt(encrypt, 'StrF'));
  const decrypt = (object: StoredObject): PDFObject => {
    const { value } = object;
    if (value === encrypt) return value;
    if (value instanceof PDFRawStream)
      value.contents = decryptBytes(streamMethod(value), key, object, value.contents);
    return mapStrings(value, (bytes) => decryptBytes(stringMethod, key, object, bytes));
  };
  return { password: (givenKey && password) ?? '', decrypt };
}
