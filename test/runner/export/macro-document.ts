// A Word file with a real VBA project, as [MS-OVBA] and [MS-CFB] lay it out.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { docx, p } from '../../support/docx.ts';

const [END, NONE, FAT_SECTOR] = [0xfffffffe, 0xffffffff, 0xfffffffd];

const join = (...pieces) => Buffer.concat(pieces.flat().map((piece) => Buffer.from(piece)));
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const wide = (text) => Buffer.from(text, 'utf16le');
const padded = (bytes, size, fill = 0) => join(bytes, Buffer.alloc(-bytes.length & (size - 1), fill));
const chain = (first, count) =>
  Array.from({ length: count }, (_, index) => (index === count - 1 ? END : first + index + 1));

/** One chunk of nothing but literal bytes. */
function compressed(content) {
  const bytes = Buffer.from(content);
  const groups = [];
  for (let at = 0; at < bytes.length; at += 8) groups.push(Buffer.alloc(1), bytes.subarray(at, at + 8));
  const body = join(groups);
  return join(Buffer.from([1]), shorts(0xb000 | (body.length - 1)), body);
}

/** The `dir` stream of a project whose one module is ThisDocument. */
function projectDirectory() {
  const record = (id, data = '') => join(shorts(id), longs(data.length), data);
  const name = 'ThisDocument';
  return join(
    [record(0x01, longs(1)), record(0x03, shorts(1252)), record(0x04, 'Project'), record(0x0f, shorts(1))],
    [record(0x19, name), record(0x1a, name), record(0x32, wide(name)), record(0x31, longs(0))],
    [record(0x22), record(0x2b), record(0x10)],
  );
}

function entry(name, type, { right = NONE, child = NONE, start = 0, size = 0 }) {
  const head = join(padded(wide(`${name}\0`), 64), shorts(name.length * 2 + 2), Buffer.from([type, 1]));
  return join(head, longs(NONE, right, child), Buffer.alloc(36), longs(start, size, 0));
}

function vbaProject(code) {
  const streams = [
    Buffer.from('Document=ThisDocument/&H00000000\r\nName="Project"\r\n'),
    compressed(projectDirectory()),
    compressed(`Attribute VB_Name = "ThisDocument"\r\n${code.join('\r\n')}\r\n`),
  ];
  const miniFat = [];
  const [project, dir, module] = streams.map(({ length }) => {
    const start = miniFat.length;
    miniFat.push(...chain(start, Math.ceil(length / 64)));
    return { start, size: length };
  });
  const miniStream = join(streams.map((stream) => padded(stream, 64)));
  const directory = join(
    entry('Root Entry', 5, { child: 1, start: 4, size: miniStream.length }),
    entry('VBA', 1, { right: 2, child: 3 }),
    entry('PROJECT', 2, project),
    entry('dir', 2, { ...dir, right: 4 }),
    entry('ThisDocument', 2, module),
  );
  const header = join(
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(16), shorts(0x3e, 3, 0xfffe, 9, 6, 0, 0, 0)],
    longs(0, 1, 1, 0, 4096, 3, 1, END, 0, 0),
  );
  // The sectors: the FAT, two of directory, the mini FAT, then the mini stream.
  const fat = longs(FAT_SECTOR, ...chain(1, 2), END, ...chain(4, Math.ceil(miniStream.length / 512)));
  return join(
    [padded(header, 512, 0xff), padded(fat, 512, 0xff), padded(directory, 512)],
    [padded(longs(...miniFat), 512, 0xff), padded(miniStream, 512)],
  );
}

/** A .docm that says "Hello", and that makes an empty file at `marker` when it is opened. */
export function macroDocument(marker) {
  const macros = {
    id: 'vba',
    type: 'http://schemas.microsoft.com/office/2006/relationships/vbaProject',
    target: 'vbaProject.bin',
    contentType: 'application/vnd.ms-office.vbaProject',
    data: new Uint8Array(
      vbaProject(['Sub Document_Open()', `Open "${marker}" For Output As #1`, 'Close #1', 'End Sub']),
    ),
  };
  const files = unzipSync(docx(p('Hello'), { related: [macros] }));
  const types = strFromU8(files['[Content_Types].xml']).replace(
    'openxmlformats-officedocument.wordprocessingml.document.main',
    'ms-word.document.macroEnabled.main',
  );
  return zipSync({ ...files, '[Content_Types].xml': strToU8(types) });
}
