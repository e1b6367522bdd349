import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { waitForWord } from './word/host.ts';

// Some web views can read this code and still lack what it calls. They keep the message in index.html.
const isCurrent = 'toSorted' in Array.prototype && 'OffscreenCanvas' in window;

void waitForWord().then((inWord) => {
  if (isCurrent) createRoot(document.getElementById('root')!).render(<App inWord={inWord} />);
});
