// Results as elements: what a plan or a roadmap builds, how two plans differ, and how a plan does over many days.
import { element, money, notify, priced, runLink, table } from './view.js';

/** A longer table starts folded unless it is the first, so that all headings are in view. */
const MOST_UNFOLDED = 10;
const ASSETS = {
  line: 'Line', switching: 'Line', substation: 'Substation at bus',
  station: 'Chargers at bus', wind: 'Wind units at bus', piles: 'Piles at bus',
  generator: 'Units of generator', storage: 'Units of storage', device: 'Device on line',
};
const COSTS = { generation: 'Running generators', curtailment: 'Generators’ curtailment', storage: 'Running storage' };
const SOURCES = { sampled: 'sampled', history: 'observed', scenarios: 'typical' };

const text = (heading) => ({ heading });
const number = (heading) => ({ heading, numeric: true });
const words = (key) => key.replace('.', ' in ').replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
const typed = (state, type) => (type ? `${type}${state ? `, ${state}` : ', as today'}` : state);
const signed = (value) => value.toLocaleString('en-US', { maximumFractionDigits: 0, signDisplay: 'exceptZero' });

function folded(heading, columns, rows, { first = false, aside = '' } = {}) {
  if (!rows.length) return '';
  return element('details', { open: first || rows.length <= MOST_UNFOLDED },
    element('summary', {}, `${heading} (${rows.length})`, aside), table(columns, rows));
}

/** Whether a finished run's plan is safe to build, and what else a reader must know, in its result's own words. */
export function verdictView({ sound, verdict, notes, total_cost: cost }) {
  const planned = verdict && cost != null;
  return [
    planned ? element('div', { className: `notice ${sound ? 'success' : 'error'}` }, verdict) : '',
    ...notes.map((note) => element('p', { className: 'hint' }, note)),
  ];
}

export function buildsView({ summary, currency, price, yearly_cost: yearly, groups }) {
  const parts = groups.map((group, k) =>
    folded(group.heading, group.columns, group.rows, { first: k === 0, aside: group.price ? priced(group.price, currency) : '' }));
  const total = price ? element('p', { className: 'hint' }, 'In all ', priced(price, currency), ', or ', priced(yearly, currency), ' a year.') : '';
  return [element('h3', {}, 'What to build'), element('p', {}, summary), total, ...parts];
}

export function roadmapView({ stages, spending, currency }, builds) {
  const invested = new Map(spending.map(({ year, investment }) => [year, investment]));
  const rows = stages.map(({ year, last_year: last, present_value: value, plan }) =>
    [last > year ? `${year}–${last}` : String(year), money(invested.get(year)), money(plan.total_cost), money(value)]);
  return [
    element('h3', {}, 'Stages'),
    table([text('Years'), ...['Investment', 'Cost a year', 'Present value'].map((name) => number(currency ? `${name}, ${currency}` : name))], rows),
    ...buildsView(builds),
  ];
}

/** The second run may be left out, where it is the one on show. */
export function changesView({ summary, costs, builds }, before, after) {
  const side = (title, run) => element('p', { className: 'hint' }, `${title}: `, runLink(run), ', at ', priced(run.total_cost, run.currency), ' a year');
  const decisions = builds.map((change) => [`${ASSETS[change.asset] ?? words(change.asset)} ${change.element}${change.end ? `, ${change.end} end` : ''}`,
    typed(change.before, change.old_type), typed(change.after, change.new_type)]);
  const parts = costs.map((cost) => [COSTS[cost.part] ?? words(cost.part), money(cost.before), money(cost.after), signed(cost.after - cost.before)]);
  return [
    side('Before', before),
    after ? side('After', after) : '',
    element('p', {}, summary),
    folded('Decisions that differ', [text('Decision'), text('Before'), text('After')], decisions, { first: true }),
    folded('Costs that differ', [text(`${before.currency} a year`), number('Before'), number('After'), number('Change')], parts),
  ];
}

export function evaluationView(result) {
  const figure = (title, value) => element('div', {}, element('dt', {}, title), element('dd', {}, value));
  const { currency, days, firm_shortfall_hours_per_year: hours } = result;
  const doubts = element('div', {});
  if (result.shortfalls.length) notify(doubts, 'error', `Firm load cannot always be served. ${result.shortfalls[0].message}`);
  const dearest = days.toSorted((one, other) => other.cost - one.cost).slice(0, 5).map((day) =>
    [day.day, money(day.cost), money(day.curtailed_kwh), money(day.unserved_charging_kwh)]);
  return [
    element('dl', { className: 'figures even' },
      figure('Mean cost, a year', priced(result.mean_cost, currency)),
      figure('95th percentile', priced(result.p95_cost, currency)),
      figure('Worst day', priced(result.worst_cost, currency)),
      figure('Firm load short', `${+hours.toFixed(1)} h a year`)),
    element('p', { className: 'hint' },
      `Over ${days.length} ${SOURCES[result.source]} day${days.length > 1 ? 's' : ''}. A day’s cost is that of a year of such days.`),
    doubts,
    element('h3', {}, 'The dearest days'),
    table([text('Day'), number(`${currency} a year`), number('Curtailed, kWh'), number('Charging unserved, kWh')], dearest),
  ];
}
