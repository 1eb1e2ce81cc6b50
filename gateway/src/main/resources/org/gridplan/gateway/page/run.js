// The card of the chosen run.
import { download, events, get, planPath, post, remove } from './api.js';
import { drawBounds } from './chart.js';
import { buildsView, changesView, evaluationView, roadmapView, verdictView } from './results.js';
import { ask, badge, byId, duration, element, guarded, notify, percent, priced } from './view.js';

const RETRY_MILLIS = 2000;
const STAGES = {
  traffic: 'Assigning traffic', charging: 'Sizing the stations', scenarios: 'Making scenarios',
  surrogate: 'Training the surrogate', topology: 'Choosing lines', sizing: 'Sizing the plan',
  diagnosis: 'Finding why no plan fits', 'ac-check': 'Checking by AC power flow', evaluation: 'Running the days',
};
/** An evaluation is no search, and so has no best so far. */
const KINDS = {
  plan: { title: '', best: 'Best plan, a year', showResult: showPlan },
  evaluation: { title: 'Evaluation on ', best: '', showResult: showEvaluation },
  roadmap: {
    title: 'Roadmap of ', best: 'Best roadmap, present value', showResult: showRoadmap, stages: { evaluation: 'Finding each item’s reason' },
  },
};
const PARTS = ['no-run', 'verdict', 'run-notice', 'action-notice', 'evaluation', 'builds', 'changes', 'files'];

let watching = new AbortController();
let shown = null;

export const shownStudy = () => shown?.study;

const act = (work) => guarded(byId('action-notice'), work);

function show(run, history) {
  shown = run;
  const ended = run.state === 'finished' || run.state === 'failed';
  const { title, best, stages } = KINDS[run.kind];
  const bounds = run.bounds ?? {};
  const stage = !ended && (stages?.[bounds.stage] ?? STAGES[bounds.stage]);
  const origin = `${run.kind} ${run.id}${run.made_by ? ` by ${run.made_by}` : ''}`;
  byId('run').hidden = false;
  byId('builds').className = run.kind;
  byId('run-title').textContent = `${title}${run.study}, ${run.draft ? 'a draft' : `version ${run.version}`}`;
  byId('run-state').replaceChildren(badge(run));
  byId('run-subtitle').textContent = [stage, ...run.overrides, origin].filter(Boolean).join(' · ');
  byId('bounds').hidden = !best;
  byId('upper-name').textContent = best;
  byId('upper').replaceChildren(priced(bounds.upper_bound, run.currency));
  byId('lower').replaceChildren(priced(bounds.lower_bound, run.currency));
  byId('gap').textContent = percent(bounds.gap);
  byId('seconds').textContent = duration(bounds.seconds);
  byId('cancel').hidden = ended;
  byId('cancel').textContent = best ? 'Stop and keep the best' : 'Stop';
  byId('delete-run').hidden = !ended;
  byId('report').hidden = !(run.state === 'finished' && best);
  byId('report').href = `report?plan=${encodeURIComponent(run.id)}`;
  const bounded = history.some((point) => point.lower_bound != null || point.upper_bound != null);
  byId('chart').toggleAttribute('hidden', !best || (ended && !bounded));
  drawBounds(byId('chart'), history, 'The bounds will appear here.');
}

async function showChanges(run, signal) {
  const before = await get(planPath(run.previous_plan), signal).catch((error) => {
    if (error.status !== 404) throw error;
  });
  byId('changes').replaceChildren(element('h3', {}, 'Since the plan before the forecast'),
    ...(before && run.changes ? changesView(run.changes, before) : [element('p', {}, 'That plan is no longer kept.')]));
}

const filesOf = async (path, signal) => (await get(`${path}/files`, signal)).map((name) => [`${path}/files/${name}`, name]);

async function showPlan(run, signal) {
  const path = planPath(run.id);
  if (run.total_cost != null) {
    byId('builds').replaceChildren(...buildsView(await get(`${path}/builds`, signal)));
    // An evaluation names a version, and a draft is none.
    byId('evaluate-form').hidden = run.draft;
  } else if (run.status === 'infeasible') {
    const causes = (await get(`${path}/result`, signal)).infeasibility;
    notify(byId('run-notice'), 'error', `No plan is feasible. ${causes[0]?.message ?? ''}`);
  } else {
    notify(byId('run-notice'), 'warning', 'The search stopped before it had a plan.');
  }
  if (run.previous_plan) await showChanges(run, signal);
  return filesOf(path, signal);
}

async function showRoadmap(run, signal) {
  const path = planPath(run.id);
  const result = await get(`${path}/result`, signal);
  if (run.total_cost != null) {
    byId('builds').replaceChildren(...roadmapView(result, await get(`${path}/builds`, signal)));
  } else if (result.blocked) {
    notify(byId('run-notice'), 'error', `The stage of ${result.blocked.year} has no plan. ${result.blocked.causes[0]?.message ?? ''}`);
  } else {
    notify(byId('run-notice'), 'warning', 'The search ended before it had a roadmap.');
  }
  return filesOf(path, signal);
}

async function showEvaluation(run, signal) {
  const path = `${planPath(run.id)}/result`;
  byId('evaluation').replaceChildren(...evaluationView(await get(path, signal)));
  return [[path, 'evaluation.json']];
}

async function showEnd(run, signal) {
  if (run.failure) {
    notify(byId('run-notice'), 'error', run.failure.message);
    return;
  }
  byId('verdict').replaceChildren(...verdictView(run));
  const files = await KINDS[run.kind].showResult(run, signal);
  byId('files').replaceChildren(...files.map(([from, name]) =>
    element('button', { type: 'button', className: 'quiet small', onclick: act(() => download(from, name)) }, `↓ ${name}`)));
}

/** Shows a run until it ends. Returns false where the stream broke off before that. */
async function follow(id, signal, onEnded) {
  const history = [];
  let run = await get(planPath(id), signal);
  ['no-run', 'run-notice'].forEach((part) => byId(part).replaceChildren());
  const opening = !shown;
  show(run, history);
  if (opening) byId('run-title').scrollIntoView({ block: 'center' });
  for await (const { name, data } of events(`${planPath(id)}/events`, signal)) {
    if (name === 'end') {
      show(data, data.bounds ? [...history, data.bounds] : history);
      onEnded();
      await showEnd(data, signal);
      return true;
    }
    history.push(data);
    // A stream starts from the beginning, which must not take the figures back there.
    if (!run.ended_at && data.seconds >= (run.bounds?.seconds ?? 0)) run = { ...run, state: 'running', bounds: data };
    show(run, history);
  }
  return false;
}

async function evaluate(onStarted) {
  const { id, study, version } = shown;
  const plan = await get(`${planPath(id)}/result`);
  const days = { source: byId('source').value, days: byId('days').valueAsNumber || 0, seed: byId('seed').valueAsNumber || 0 };
  onStarted(await post('evaluations', JSON.stringify({ study, version, plan, ...days })));
}

async function deleteRun(onDeleted) {
  const { id, kind } = shown;
  if (await ask(`Delete this ${kind}?`, 'Its result goes with it. This cannot be undone.', `Delete the ${kind}`) === null) return;
  await remove(planPath(id));
  onDeleted(id);
}

function offerActions(id, { onStarted, onDeleted }) {
  byId('cancel').disabled = false;
  byId('cancel').onclick = act(async () => {
    await post(`${planPath(id)}/cancel`);
    byId('cancel').disabled = true;
  });
  byId('delete-run').onclick = act(() => deleteRun(onDeleted));
  byId('evaluate-form').onsubmit = act(() => evaluate(onStarted));
  byId('source').onchange = () => ['days', 'seed'].forEach((field) => (byId(field).disabled = byId('source').value !== 'sampled'));
}

/** Turns the card to a run, or hides it for none. */
export async function watch(id, listeners) {
  watching.abort();
  const { signal } = (watching = new AbortController());
  shown = null;
  PARTS.forEach((part) => byId(part).replaceChildren());
  byId('run').hidden = true;
  byId('evaluate-form').hidden = true;
  offerActions(id, listeners);
  while (id && !signal.aborted) {
    try {
      if (await follow(id, signal, listeners.onEnded)) return;
    } catch (error) {
      if (signal.aborted || error.status === 401) return;
      const notice = byId(shown ? 'run-notice' : 'no-run');
      if (error.status >= 400 && error.status < 500) {
        notify(notice, 'error', !shown && error.status === 404 ? `There is no run ${id} here. It may have been deleted.` : error.message);
        return;
      }
      notify(notice, 'warning', 'The connection broke. The run goes on; trying again…');
    }
    await new Promise((resume) => setTimeout(resume, RETRY_MILLIS));
  }
}
