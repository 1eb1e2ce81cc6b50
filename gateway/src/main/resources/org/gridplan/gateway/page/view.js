// Building blocks of the page. Text goes in only as text nodes, so nothing in a study can become markup.
const MOST_PROBLEMS = 50;
const NONE = '–';

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const money = (value) => (value == null ? NONE : value.toLocaleString('en-US', { maximumFractionDigits: 0 }));
export const percent = (share) => (share == null ? NONE : `${(100 * share).toFixed(share < 0.01 ? 3 : 1)}%`);
export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** An amount with its currency, which a study need not name. */
export const priced = (value, currency) =>
  element('span', {}, money(value), element('small', {}, value != null && currency ? ` ${currency}` : ''));

/** What a run was made of. */
export const subject = (run) => `${run.study} ${run.draft ? 'draft' : `v${run.version}`}`;

/** A link to a run, by all that tells it from the others. */
export const runLink = (run) => element('a', { href: `#${run.id}` },
  [subject(run), ...run.overrides, moment(run.accepted_at)].join(', '));

/** A table whose columns each have a heading, and may be numeric. */
export function table(columns, rows) {
  const row = (tag, cells) => element('tr', {},
    ...cells.map((cell, k) => element(tag, { className: columns[k].numeric ? 'number' : '' }, cell ?? NONE)));
  return element('div', { className: 'scroll short' }, element('table', {},
    element('thead', {}, row('th', columns.map((column) => column.heading))),
    element('tbody', {}, ...rows.map((cells) => row('td', cells)))));
}

export function duration(seconds) {
  if (seconds == null) return NONE;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function badge(run) {
  if (run.sound === false && run.total_cost != null) return element('span', { className: 'badge error' }, 'not sound');
  const superseded = run.superseded_by && run.status === 'cancelled';
  const word = superseded ? 'superseded' : (run.status ?? run.state);
  return element('span', { className: `badge ${word}` }, word.replace('-', ' '));
}

/** Shows a message with its located problems in a container, in place of what was there. */
export function notify(container, kind, message, problems = []) {
  const items = problems.slice(0, MOST_PROBLEMS).map((problem) => {
    const place = [problem.file, problem.row ? `row ${problem.row}` : '', problem.column].filter(Boolean).join(', ');
    const value = problem.value ? ` “${problem.value}”` : '';
    return element('li', {}, element('b', {}, place + value), `${place ? ': ' : ''}${problem.message} ${problem.remedy}`);
  });
  if (problems.length > MOST_PROBLEMS) items.push(element('li', {}, `and ${problems.length - MOST_PROBLEMS} more`));
  const list = items.length ? [element('ul', {}, ...items)] : [];
  container.replaceChildren(element('div', { className: `notice ${kind}` }, message, ...list));
}

export const complain = (container, error) => notify(container, 'error', error.message, error.problems);

/** A handler for an event, which shows in a container why its work failed. */
export const guarded = (container, work) => async (event) => {
  event?.preventDefault();
  container.replaceChildren();
  try {
    await work();
  } catch (error) {
    complain(container, error);
  }
};

/** Asks before going on. Gives null for no; for yes, the name that was typed if one was wanted. */
export function ask(title, text, action, wantsName = false) {
  const dialog = byId('question');
  byId('question-title').textContent = title;
  byId('question-text').textContent = text;
  byId('agree').textContent = action;
  byId('answer-label').hidden = !wantsName;
  Object.assign(byId('answer'), { value: '', disabled: !wantsName });
  dialog.returnValue = '';
  dialog.showModal();
  byId(wantsName ? 'answer' : 'decline').focus();
  return new Promise((answer) => {
    dialog.onclose = () => answer(dialog.returnValue === 'yes' ? byId('answer').value.trim() : null);
  });
}
