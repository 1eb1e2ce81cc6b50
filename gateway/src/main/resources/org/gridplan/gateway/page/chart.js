// The two bounds as step lines, with the gap between them shaded.
/* global echarts */

// A first bound can be far off. Beyond this share of the last one it is cut off, so that the closing stays visible.
const WIDEST_SHARE = 0.2;

/** One of the page's colours as it is in the present scheme. A canvas cannot read style sheets. */
function colour(box, name) {
  box.style.color = `var(--${name})`;
  return getComputedStyle(box).color;
}

function costRange(points) {
  const values = points.flatMap((point) => [point.lower_bound, point.upper_bound]).filter((value) => value != null);
  const latest = values.slice(-2);
  const reach = WIDEST_SHARE * Math.abs(values.at(-1));
  const low = Math.max(Math.min(...values), Math.min(...latest) - reach);
  const high = Math.min(Math.max(...values), Math.max(...latest) + reach);
  const margin = Math.max(0.08 * (high - low), 1e-4 * Math.abs(high), 1);
  return [low - margin, high + margin];
}

function options(box, history, placeholder) {
  const faint = colour(box, 'faint');
  const points = history.filter((point) => point.lower_bound != null || point.upper_bound != null);
  if (!points.length) {
    return { title: { text: placeholder, left: 'center', top: 'middle', textStyle: { color: faint, fontSize: 14, fontWeight: 'normal' } } };
  }
  const now = history.at(-1).seconds;
  const [min, max] = costRange(points);
  const steps = (some, cost) => [...some, { ...some.at(-1), seconds: now }].map((point) => [point.seconds, cost(point)]);
  const line = { type: 'line', step: 'end', symbol: 'none', silent: true };
  const series = [];
  for (const [field, name] of [['lower_bound', 'accent'], ['upper_bound', 'upper']]) {
    const known = points.filter((point) => point[field] != null);
    if (!known.length) continue;
    const data = steps(known, (point) => point[field]);
    series.push({ ...line, name: field, color: colour(box, name), data, markPoint: { symbol: 'circle', symbolSize: 7, data: [{ coord: data.at(-1) }] } });
  }
  const both = points.filter((point) => point.lower_bound != null && point.upper_bound != null);
  if (both.length) {
    // ECharts stacks costs only along an axis of categories, so the gap is a closed outline of its own.
    const corners = (field) => steps(both, (point) => point[field])
      .flatMap(([seconds, cost], k, all) => [[seconds, all[k - 1]?.[1] ?? cost], [seconds, cost]]);
    const data = [...corners('upper_bound'), ...corners('lower_bound').reverse()];
    series.push({ ...line, step: false, data, lineStyle: { width: 0 }, areaStyle: { color: colour(box, 'upper'), opacity: 0.1 } });
  }
  const labels = (formatter) => ({ color: faint, formatter, showMaxLabel: false });
  const compact = (cost) => cost.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 6 });
  return {
    animation: false,
    grid: { left: 76, right: 16, top: 12, bottom: 28 },
    xAxis: { max: Math.max(1, 1.03 * now), axisLabel: labels('{value} s'), axisLine: { show: false }, axisTick: { show: false }, splitLine: { show: false } },
    yAxis: { min, max, axisLabel: { ...labels(compact), showMinLabel: false }, axisLine: { show: false }, axisTick: { show: false }, splitLine: { lineStyle: { color: colour(box, 'line') } } },
    series,
  };
}

export function drawBounds(box, history, placeholder) {
  let chart = echarts.getInstanceByDom(box);
  if (!chart) {
    // On a canvas, since the SVG renderer writes style attributes, which the page's policy forbids.
    chart = echarts.init(box, null, { renderer: 'canvas', width: 720, height: 240 });
    new ResizeObserver(() => box.clientWidth && chart.resize({ width: box.clientWidth })).observe(box);
  }
  chart.setOption(options(box, history, placeholder), { notMerge: true });
}
