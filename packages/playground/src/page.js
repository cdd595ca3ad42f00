// The two editors, the menu of examples, and the link that holds the text.
/* global EXAMPLES */
import { javascript } from '@codemirror/lang-javascript';
import { basicSetup, EditorView } from 'codemirror';
import { run, stop } from './runner.js';

const PAUSE = 200;

const byId = (id) => document.getElementById(id);
const [menu, share, consent, status, failure] = ['examples', 'share', 'consent', 'status', 'error'].map(byId);

/** A new editor in place of the old, so that undoing cannot bring back the text of a link. */
function editorIn(id, doc, ...extensions) {
  const parent = byId(id);
  EditorView.findFromDOM(parent)?.destroy();
  const label = EditorView.contentAttributes.of({ 'aria-label': id, tabindex: '0' });
  const language = javascript({ typescript: true, jsx: true });
  return new EditorView({
    parent,
    doc,
    extensions: [basicSetup, language, EditorView.lineWrapping, label, extensions],
  });
}

const output = editorIn('output', '', EditorView.editable.of(false));
let generator;
let pause;

function show({ output: text, error }, state = '') {
  output.dispatch({ changes: { from: 0, to: output.state.doc.length, insert: text } });
  failure.textContent = error ?? '';
  failure.hidden = !error;
  status.textContent = state;
}

function generate() {
  if (!consent.hidden) return;
  status.textContent = 'Running…';
  run(generator.state.doc.toString(), (result) =>
    show(result, result.output || result.error ? '' : 'Print with console.log'),
  );
}

function saveInAddress() {
  const code = generator.state.doc.toString();
  history.replaceState(null, '', `#${new URLSearchParams({ code })}`);
}

function onUpdate({ docChanged }) {
  if (!docChanged) return;
  menu.value = '';
  share.textContent = 'Copy link';
  clearTimeout(pause);
  pause = setTimeout(() => {
    saveInAddress();
    generate();
  }, PAUSE);
}

/** Someone else may have written the text of a link, so that waits for a click, even if it is edited. */
function open(text, { isFromLink }) {
  stop();
  clearTimeout(pause);
  generator = editorIn('generator', text, EditorView.updateListener.of(onUpdate));
  consent.hidden = !isFromLink;
  share.textContent = 'Copy link';
  show({ output: '' });
  generate();
}

function openAddress() {
  const code = new URLSearchParams(location.hash.slice(1)).get('code');
  menu.value = code === null ? '0' : '';
  open(code ?? EXAMPLES[0].text, { isFromLink: code !== null });
}

menu.append(...EXAMPLES.map(({ title }, index) => new Option(title, index)));
menu.onchange = () => {
  history.replaceState(null, '', location.pathname);
  open(EXAMPLES[menu.value].text, { isFromLink: false });
};
byId('run').onclick = () => {
  consent.hidden = true;
  generate();
};
share.onclick = async () => {
  saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = 'Copied';
  } catch {
    share.textContent = 'Copy it from the address bar';
  }
};
onhashchange = openAddress;
openAddress();
