// Draws and reads one page after the other, on one thread.
import { execFileSync } from 'node:child_process';
import path from 'node:path';

const [file, pages, dpi, folder] = process.argv.slice(2);
const env = { ...process.env, OMP_THREAD_LIMIT: '1' };
for (let page = 1; page <= Number(pages); page++) {
  const stem = path.join(folder, String(page));
  execFileSync('pdftoppm', ['-r', dpi, '-gray', '-singlefile', '-f', `${page}`, '-l', `${page}`, file, stem]);
  execFileSync('tesseract', [`${stem}.pgm`, stem, '--dpi', dpi], { env, stdio: 'ignore' });
}
