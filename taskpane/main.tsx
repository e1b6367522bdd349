import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { waitForWord } from './word/host.ts';

void waitForWord().then((inWord) =>
  createRoot(document.getElementById('root')!).render(<App inWord={inWord} />),
);
