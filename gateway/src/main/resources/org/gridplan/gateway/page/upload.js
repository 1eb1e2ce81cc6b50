// The card that takes a study: a file, a folder or one of the examples.
/* global JSZip */
import { get, post, request } from './api.js';
import { ask, byId, element, guarded, notify } from './view.js';

const UNNAMED = 'study';

const send = (content, query) => post(`studies?${new URLSearchParams(query)}`, content, 'application/octet-stream');

/** A chosen folder as a zip, which is what the API takes. */
const zip = (files) => files
  .reduce((archive, file) => archive.file(file.webkitRelativePath, file, { createFolders: false }), new JSZip())
  .generateAsync({ type: 'blob' });

/** The id that a name gives, as the gateway would make it. */
const idOf = (name) => name.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '-').replace(/^[^\p{L}\p{N}]+|-+$/gu, '');

async function upload(content, onStored) {
  const notice = byId('upload-notice');
  notify(notice, '', 'Checking the study…');
  const query = {};
  if ((await send(content, { dry_run: true })).study === UNNAMED) {
    const name = await ask('Name this study',
      'It has no name of its own. Under the name of a stored study, it becomes that study’s next version.', 'Store it', true);
    if (name === null) {
      notify(notice, '', 'Nothing was stored.');
      return;
    }
    query.id = idOf(name);
  }
  const { study, version, created, warnings } = await send(content, query);
  const message = created ? `Stored ${study} as version ${version}.` : `This is ${study}, version ${version}, unchanged.`;
  await onStored(study);
  notify(notice, warnings.length ? 'warning' : 'success', message, warnings);
}

export async function offerUploads(onStored) {
  const take = (content) => guarded(byId('upload-notice'), async () => upload(await content(), onStored))();
  const onChosen = (input, pack) => {
    input.onchange = async () => {
      if (input.files.length) await take(() => pack([...input.files]));
      input.value = '';
    };
  };
  onChosen(byId('file'), (files) => files[0]);
  onChosen(byId('folder'), (files) => zip(files.filter((file) => !file.webkitRelativePath.includes('/.'))));

  const drop = byId('drop');
  drop.ondragover = (event) => {
    event.preventDefault();
    drop.className = 'over';
  };
  drop.ondragleave = () => (drop.className = '');
  drop.ondrop = (event) => {
    event.preventDefault();
    drop.className = '';
    const [file] = event.dataTransfer.files;
    if (event.dataTransfer.items[0]?.webkitGetAsEntry()?.isDirectory) {
      notify(byId('upload-notice'), 'warning', 'For a folder, use “Choose a folder”.');
    } else if (file) {
      take(() => file);
    }
  };

  const example = (name) => element('button', {
    type: 'button',
    className: 'quiet small',
    value: name,
    onclick: () => take(async () => (await request(`examples/${encodeURIComponent(name)}`)).blob()),
  }, name);
  await guarded(byId('upload-notice'), async () => {
    byId('examples').replaceChildren(element('span', { className: 'hint' }, 'Or try an example:'), ...(await get('examples')).map(example));
    byId('examples').hidden = false;
  })();
}
