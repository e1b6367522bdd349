// From a password to the file's key, for the standard security handler (ISO 32000-2, 7.6.4).
import { cbc } from '@noble/ciphers/aes';
import { md5 } from '@noble/hashes/legacy';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2';
import type { PDFDict } from 'pdf-lib';
import { concatBytes, latin1, latin1Bytes } from '../../core/bytes.ts';
import { damagedPdf } from './damage.ts';
import { booleanAt, bytesAt, numberAt } from './objects.ts';

const PADDING = latin1Bytes(
  '\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08' +
    '\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a',
);

export function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const state = new Uint8Array(256).map((_, index) => index);
  function swap(one: number, other: number): void {
    const held = state[one];
    state[one] = state[other];
    state[other] = held;
  }
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) & 255));
  const out = new Uint8Array(data.length);
  for (let at = 0, i = 0, j = 0; at < data.length; at++) {
    i = (i + 1) & 255;
    swap(i, (j = (j + state[i]) & 255));
    out[at] = data[at] ^ state[(state[i] + state[j]) & 255];
  }
  return out;
}

function field(encrypt: PDFDict, key: string, length: number): Uint8Array {
  const bytes = bytesAt(encrypt, key);
  if (!bytes || bytes.length < length) throw damagedPdf('its encryption settings are incomplete');
  return bytes.subarray(0, length);
}

function same(one: Uint8Array, other: Uint8Array): boolean {
  return latin1(one) === latin1(other);
}

/** Revisions 2 to 4: algorithms 2 to 7. */
function olderKey(
  encrypt: PDFDict,
  fileId: Uint8Array,
  password: Uint8Array,
  keyBytes: number,
): Uint8Array | undefined {
  const revision = numberAt(encrypt, 'R') ?? 2;
  const owner = field(encrypt, 'O', 32);
  const permissions = new Uint8Array(4);
  new DataView(permissions.buffer).setInt32(0, numberAt(encrypt, 'P') ?? 0, true);
  const plainMetadata = revision >= 4 && booleanAt(encrypt, 'EncryptMetadata') === false;

  function stretch(seed: Uint8Array, reused: number): Uint8Array {
    let hash = md5(seed);
    for (let round = 0; revision >= 3 && round < 50; round++) hash = md5(hash.subarray(0, reused));
    return hash.subarray(0, keyBytes);
  }
  // Each round adds a key stream to the data, so the same rounds also undo it.
  function scramble(key: Uint8Array, data: Uint8Array): Uint8Array {
    for (let round = 0; round < (revision >= 3 ? 20 : 1); round++)
      data = rc4(
        key.map((byte) => byte ^ round),
        data,
      );
    return data;
  }
  function asUser(padded: Uint8Array): Uint8Array | undefined {
    const flag = new Uint8Array(plainMetadata ? 4 : 0).fill(0xff);
    const key = stretch(concatBytes([padded, owner, permissions, fileId, flag]), keyBytes);
    const proof = scramble(key, revision >= 3 ? md5(concatBytes([PADDING, fileId])) : PADDING);
    return same(proof, field(encrypt, 'U', proof.length)) ? key : undefined;
  }

  const padded = concatBytes([password, PADDING]).subarray(0, 32);
  // Producers differ on how much of the hash each round of the owner's key takes.
  const asOwner = (reused: number): Uint8Array | undefined =>
    asUser(scramble(stretch(padded, reused), owner));
  return asUser(padded) ?? asOwner(16) ?? asOwner(keyBytes);
}

/** Algorithm 2.B. Revision 5 stops after the first hash. */
function hardenedHash(
  revision: number,
  password: Uint8Array,
  salt: Uint8Array,
  extra: Uint8Array,
): Uint8Array {
  let hash = sha256(concatBytes([password, salt, extra]));
  for (let round = 0, last = 0; revision >= 6 && (round < 64 || last > round - 32); round++) {
    const block = concatBytes(new Array<Uint8Array>(64).fill(concatBytes([password, hash, extra])));
    const mixed = cbc(hash.subarray(0, 16), hash.subarray(16, 32), { disablePadding: true }).encrypt(block);
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3;
    hash = [sha256, sha384, sha512][choice](mixed);
    last = mixed[mixed.length - 1];
  }
  return hash.subarray(0, 32);
}

/** Revisions 5 and 6: algorithm 2.A. */
function newerKey(encrypt: PDFDict, password: Uint8Array): Uint8Array | undefined {
  const revision = numberAt(encrypt, 'R') ?? 6;
  for (const role of ['U', 'O']) {
    const stored = field(encrypt, role, 48);
    const extra = role === 'O' ? field(encrypt, 'U', 48) : new Uint8Array();
    const hashWith = (salt: Uint8Array): Uint8Array =>
      hardenedHash(revision, password.subarray(0, 127), salt, extra);
    if (!same(hashWith(stored.subarray(32, 40)), stored.subarray(0, 32))) continue;
    const cipher = cbc(hashWith(stored.subarray(40)), new Uint8Array(16), { disablePadding: true });
    return cipher.decrypt(field(encrypt, `${role}E`, 32).slice());
  }
  return undefined;
}

/** The file's key, if this is its user password or its owner password. */
export function fileKey(encrypt: PDFDict, fileId: Uint8Array, password: string): Uint8Array | undefined {
  const version = numberAt(encrypt, 'V') ?? 1;
  const stated = numberAt(encrypt, 'Length') ?? 40;
  const statedBytes = Math.min(16, Math.max(5, Math.floor(stated < 40 ? stated : stated / 8)));
  const keyBytes = version === 4 ? 16 : version < 2 ? 5 : statedBytes;
  const encoder = new TextEncoder();
  const spellings = [
    encoder.encode(password.normalize('NFKC')),
    encoder.encode(password),
    latin1Bytes(password.normalize()),
  ];
  for (const spelling of new Map(spellings.map((bytes) => [latin1(bytes), bytes])).values()) {
    const key = version >= 5 ? newerKey(encrypt, spelling) : olderKey(encrypt, fileId, spelling, keyBytes);
    if (key) return key;
  }
  return undefined;
}
