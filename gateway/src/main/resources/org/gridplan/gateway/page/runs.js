// The list of runs with its filters, and the comparison of two plans that are ticked in it.
import { get, planPath } from './api.js';
import { changesView } from './results.js';
import { badge, byId, element, guarded, moment, notify, percent, priced, subject } from './view.js';

const RUNS_A_PAGE = 10;
const COST_KINDS = { plan: 'a year', evaluation: 'a year, mean', roadmap: 'present value' };
const FILTERS = ['study', 'kind', 'state'];

let page = 1;
let shown = '';
let asked = 0;
/** At most two plans, which stay ticked while the list is paged or filtered. */
let ticked = [];

export const chosenRun = () => location.hash.slice(1);

const isTicked = (id) => ticked.some((run) => run.id === id);

async function compare() {
  const body = byId('comparison-body');
  const pair = ticked;
  byId('comparison').hidden = !pair.length;
  byId('plans').querySelectorAll('input').forEach((box) => (box.checked = isTicked(box.value)));
  await guarded(body, async () => {
    if (pair.length < 2) {
      notify(body, '', 'Tick a second plan.');
      return;
    }
    const [before, after] = pair.toSorted((one, other) => Date.parse(one.accepted_at) - Date.parse(other.accepted_at));
    const changes = await get(`${planPath(after.id)}/changes?from=${encodeURIComponent(before.id)}`);
    if (pair !== ticked) return;
    body.replaceChildren(...changesView(changes, before, after));
    byId('comparison').scrollIntoView({ block: 'nearest' });
  })();
}

/** Takes the runs that pass a test out of the comparison. */
export function untick(gone) {
  ticked = ticked.filter((run) => !gone(run));
  compare();
}

function tickBox(run) {
  if (run.kind !== 'plan' || run.total_cost == null) return '';
  const onclick = (event) => {
    event.stopPropagation();
    ticked = event.target.checked ? [...ticked.slice(-1), run] : ticked.filter(({ id }) => id !== run.id);
    compare();
  };
  return element('input', { type: 'checkbox', value: run.id, checked: isTicked(run.id), ariaLabel: 'Compare this plan', onclick });
}

function row(run) {
  const details = [run.kind === 'plan' ? '' : run.kind, ...run.overrides].filter(Boolean).join(', ');
  const bounds = run.state === 'failed' ? null : run.bounds;
  const cost = run.total_cost ?? bounds?.upper_bound;
  return element('tr', { className: run.id === chosenRun() ? 'chosen' : '', onclick: () => (location.hash = run.id) },
    element('td', { className: 'tick' }, tickBox(run)),
    element('td', { className: 'what' },
      element('a', { href: `#${run.id}` }, subject(run)), element('small', {}, details)),
    element('td', {}, moment(run.accepted_at), element('small', {}, run.made_by ?? '')),
    element('td', {}, badge(run)),
    element('td', { className: 'number' }, priced(cost, run.currency), element('small', {}, cost == null ? '' : COST_KINDS[run.kind])),
    element('td', { className: 'number' }, percent(bounds?.gap)));
}

export async function listRuns() {
  const filters = FILTERS.map((name) => [name, byId(`filter-${name}`).value]).filter(([, value]) => value);
  const turn = ++asked;
  const { items, total } = await get(`plans?${new URLSearchParams([...filters, ['page', page], ['size', RUNS_A_PAGE]])}`);
  const pages = Math.max(1, Math.ceil(total / RUNS_A_PAGE));
  const view = JSON.stringify([items, total, filters, chosenRun()]);
  if (turn !== asked || view === shown) return;
  if (page > pages) {
    page = pages;
    await listRuns();
    return;
  }
  shown = view;
  byId('plans').replaceChildren(...items.map(row));
  byId('plan-table').hidden = total === 0;
  byId('no-plans').hidden = total > 0;
  byId('no-plans').textContent = filters.length ? 'No run matches.' : 'No runs yet. Upload a study and start a plan.';
  byId('pager').hidden = pages < 2;
  byId('page-number').textContent = `Page ${page} of ${pages}`;
  byId('newer').disabled = page <= 1;
  byId('older').disabled = page >= pages;
}

/** Turns to a run that has just been started, which is on the first page. */
export function showStarted(run) {
  page = 1;
  location.hash = run.id;
}

export function offerRuns(refresh) {
  const turnTo = (number) => {
    page = number;
    refresh();
  };
  byId('newer').onclick = () => turnTo(Math.max(1, page - 1));
  byId('older').onclick = () => turnTo(page + 1);
  FILTERS.forEach((name) => (byId(`filter-${name}`).onchange = () => turnTo(1)));
  byId('end-comparison').onclick = () => untick(() => true);
}
