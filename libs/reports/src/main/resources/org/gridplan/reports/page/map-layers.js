// What a map's colours, symbols and tips mean.
/* global html, svg, figure, PALETTE, extent, fill, facts */
/* exported mapLayers, areaLayer, asToday, withWeakest, FAULT_LAYER, symbolLegend, busFacts, lineFacts */

const UNRATED = '#9aa9b6';
const NEW_WORK = '#ffd95a';
const RAMP = [[44, 123, 182], [102, 184, 170], [232, 190, 60], [235, 125, 50], [190, 30, 45]];
const LINE_STYLES = {
  REPLACEMENT: {words: 'Line to replace', width: 3.2, halo: '#5fdc9c'},
  BUILT: {words: 'Line to build', width: 3.6, halo: NEW_WORK},
  BUILT_OPEN: {words: 'Line to build, left open', width: 2, dashes: '6 5', colour: '#586a78', halo: NEW_WORK},
  CLOSED: {words: 'Existing line', width: 2.2},
  OPEN: {words: 'Existing line, open', width: 1.6, dashes: '6 5', colour: '#586a78'},
  NOT_BUILT: {words: 'Candidate line, not built', width: 1.5, dashes: '1 4.5', colour: '#8797a5'},
};
const SUBSTATION_WORDS = {
  EXISTING: 'Substation', EXTENDED: 'Substation to extend', BUILT: 'Substation to build', NOT_BUILT: 'Substation site, not built',
};
const PLANTS = {
  wind: {words: 'Wind', part: 'wind', colour: '#2a9d8f', glyph: 'M0 0V-5.8M0 0L5 2.9M0 0L-5 2.9'},
  solar: {words: 'Solar', part: 'generators', colour: '#c98f00',
    glyph: 'M-1.2 0a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0M0-4.4V-5.6M0 4.4V5.6M-4.4 0H-5.6M4.4 0H5.6M3.1 3.1L4 4M-3.1 3.1L-4 4M3.1-3.1L4-4M-3.1-3.1L-4-4'},
  generator: {words: 'Generator', part: 'generators', colour: '#5d8a3a', glyph: 'M-5 0Q-2.5-6 0 0T5 0'},
  capacitor: {words: 'Capacitor', part: 'generators', colour: '#586a78', glyph: 'M-1.8-4V4M1.8-4V4M-5.5 0H-2M2 0H5.5'},
  storage: {words: 'Storage', part: 'storage', colour: '#7a55b3', glyph: 'M-4.8-2.8H3.4V2.8H-4.8ZM5.4-.8V.8M-2.4-1V1'},
};
const DEVICES = {switch: 'Switch', remote: 'Remote switch', fuse: 'Fuse', breaker: 'Breaker'};
const FLAG = '#e5484d';
const MOST_PLANTS_IN_TIP = 6;
const ROAD = '#e3e7ea';
const SOUND = '#586a78';
const FAULTS = {
  overloaded: {words: 'Overloaded', colour: '#d92d20'},
  'under-voltage': {words: 'Under voltage', colour: '#8a3ffc'},
  'over-voltage': {words: 'Over voltage', colour: '#e07b00'},
  'voltage-collapse': {words: 'Voltage collapses', colour: '#7a1150'},
  unfed: {words: 'No supply', colour: '#fff', outline: '#d92d20'},
};

function ramp(share) {
  const place = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
  const low = Math.min(RAMP.length - 2, Math.floor(place));
  return `rgb(${RAMP[low].map((part, i) => Math.round(part + (RAMP[low + 1][i] - part) * (place - low)))})`;
}

function swatch(words, ...shapes) {
  return html('span', {}, svg('svg', {width: 28, height: 20, viewBox: '-14 -10 28 20'}, ...shapes), words);
}

function stroke(colour, width, dashes = 'none') {
  return svg('line', {x1: -11, x2: 11, stroke: colour, 'stroke-width': width, 'stroke-dasharray': dashes, 'stroke-linecap': 'round'});
}

/** The colours of the ramp between two figures. */
function rampLegend(good, bad) {
  const digits = Math.abs(bad - good) < 0.02 * Math.abs(bad) ? 5 : 3;
  return html('span', {}, figure(+good.toPrecision(digits)),
    svg('svg', {class: 'ramp', width: 100, height: 9, viewBox: '0 0 100 9', preserveAspectRatio: 'none'},
      ...Array.from({length: 20}, (_, i) => svg('rect', {x: 5 * i, width: 5.5, height: 9, fill: ramp(i / 19)}))),
    figure(+bad.toPrecision(digits)));
}

/** A layer that colours by a figure, from `good` to `bad`. A line takes the worse of its ends where it has no figure. */
function gradedLayer(name, unit, good, bad, ofBus, ofLine) {
  const share = value => (bad === good ? 0 : (value - good) / (bad - good));
  const colour = value => (Number.isFinite(value) ? ramp(share(value)) : UNRATED);
  const worse = (a, b) => (a == null || share(a) > share(b) ? a : b);
  return {
    name,
    bus: bus => colour(ofBus?.(bus)),
    line: (line, from, to) => colour(ofLine ? ofLine(line) : worse(ofBus(from), ofBus(to))),
    legend: () => [html('span', {}, unit), rampLegend(good, bad)],
  };
}

/** Headroom and the cost of one more kW, where the map has them. */
function roomLayers(map) {
  const sorted = key => map.buses.map(bus => bus[key]).filter(Number.isFinite).sort((a, b) => a - b);
  const layers = [];
  for (const what of ['load', 'generation']) {
    const key = `headroom_${what}_kw`;
    const rooms = sorted(key);
    if (!rooms.length) continue;
    // The few buses beside a substation have so much room that all the others would look alike.
    const ample = rooms[Math.floor(0.9 * (rooms.length - 1))] || rooms.at(-1) || 1;
    layers.push(gradedLayer(`Room for ${what}`, `Room for more ${what}, kW${rooms.at(-1) > ample ? '. Blue is this or more.' : ''}`, ample, 0, bus => bus[key]));
  }
  const costs = sorted('cost_per_kw_year');
  if (costs.length) {
    layers.push(gradedLayer('Cost of a kW', `One more kW in every hour, ${map.currency} a year. It holds for the grid as built.`,
      costs[0], costs.at(-1), bus => bus.cost_per_kw_year));
  }
  return layers;
}

function mapLayers(map) {
  const states = map.buses.map(bus => bus.state).filter(Boolean);
  const feeders = [...new Set(states.map(state => state.feeder).filter(feeder => feeder != null))].sort();
  const colours = new Map(feeders.map((feeder, i) => [feeder, PALETTE[i % PALETTE.length]]));
  const byFeeder = item => colours.get(item.state?.feeder) ?? '#586a78';
  const layers = [{
    name: 'Feeders',
    bus: byFeeder,
    line: byFeeder,
    legend: () => (feeders.length > PALETTE.length ? [] : feeders.map(feeder => swatch(`Feeder ${feeder}`, stroke(colours.get(feeder), 3)))),
  }];
  if (!states.length) return roomLayers(map).length ? roomLayers(map) : layers;
  const [weakest, strongest] = extent(states.map(state => state.min_voltage_pu));
  const longest = extent(states.map(state => state.outage_hours))[1];
  return [
    ...layers,
    gradedLayer('Loading', 'Highest loading, % of the rating', 0, 100, null, ({state}) => (state?.max_loading == null ? NaN : 100 * state.max_loading)),
    gradedLayer('Voltage', 'Lowest voltage, pu', strongest, Math.min(weakest, map.min_pu), bus => bus.state?.min_voltage_pu),
    gradedLayer('Outage hours', 'Outage hours a year', 0, longest, bus => bus.state?.outage_hours),
    ...roomLayers(map),
  ];
}

/** For maps that mark changes in red: each substation's area in a colour that is not. */
function areaLayer(map) {
  const cool = ['#1f77b4', '#2e9e5b', '#6f5bb5', '#17a2b8', '#7a6a4f', '#3b4a9e'];
  const substations = map.buses.filter(bus => bus.substation).map(bus => bus.id);
  const colour = bus => cool[substations.indexOf(bus.state?.substation) % cool.length] ?? UNRATED;
  return {bus: colour, line: (line, from) => colour(from)};
}

/** The grid of a map as it stands today, with its faults. Each line keeps what the plan does with it, for its tip. */
function asToday(map) {
  const standing = {EXTENDED: 'EXISTING', BUILT: 'NOT_BUILT'};
  const unfed = new Set(map.buses.filter(bus => bus.today_fault === 'unfed').map(bus => bus.id));
  const closed = line => line.today_max_current_a != null || (line.use !== 'OPEN' && unfed.has(line.from) && unfed.has(line.to));
  return {
    ...map,
    lines: map.lines.filter(line => ['CLOSED', 'OPEN', 'REPLACED'].includes(line.use))
      .map(line => ({...line, planned: line, use: closed(line) ? 'CLOSED' : 'OPEN', fault: line.today_fault})),
    buses: map.buses.map(bus => ({
      ...bus, planned: bus, substation: standing[bus.substation] ?? bus.substation, fault: bus.today_fault,
      plants: bus.plants?.filter(plant => plant.existing).map(plant => ({...plant, built: 0})),
    })),
  };
}

/** A map whose weakest bus says its voltage. */
function withWeakest(map, voltage) {
  const weakest = map.buses.filter(bus => voltage(bus) != null).sort((a, b) => voltage(a) - voltage(b))[0];
  return {...map, buses: map.buses.map(bus => (bus === weakest ? {...bus, remark: `${voltage(bus).toFixed(3)} pu`} : bus))};
}

const FAULT_LAYER = {bus: bus => FAULTS[bus.fault]?.colour ?? SOUND, line: line => FAULTS[line.fault]?.colour ?? SOUND};

const SYMBOLS = {
  bus: fault => svg('circle', {
    r: fault ? 6 : 4.4, fill: FAULTS[fault]?.colour ?? SOUND, stroke: FAULTS[fault]?.outline ?? '#fff', 'stroke-width': fault === 'unfed' ? 2 : 1.2,
  }),
  transformer: () => svg('g', {fill: '#fff', 'fill-opacity': 0.7, stroke: '#1c2b36', 'stroke-width': 1.3},
    svg('circle', {cx: -3, r: 5}), svg('circle', {cx: 3, r: 5})),
  regulator: () => svg('g', {fill: '#fff', stroke: '#1c2b36', 'stroke-width': 1.3},
    svg('circle', {r: 5.5}), svg('path', {d: 'M-7 7L7-7M2.5-7H7V-2.5', fill: 'none'})),
  load: () => svg('path', {d: 'M-7-6H7L0 7Z', fill: '#e08a1e', stroke: '#fff', 'stroke-width': 1.2}),
  substation: use => svg('g', {},
    ...(use === 'BUILT' || use === 'EXTENDED' ? [svg('rect', {x: -10, y: -10, width: 20, height: 20, rx: 4, fill: NEW_WORK})] : []),
    svg('rect', {
      x: -6.5, y: -6.5, width: 13, height: 13, rx: 1.5, stroke: '#1c2b36', 'stroke-width': 1.6,
      fill: use === 'EXISTING' || use === 'EXTENDED' ? '#1c2b36' : '#fff', 'stroke-dasharray': use === 'NOT_BUILT' ? '2 2' : 'none',
    }),
    ...(use === 'BUILT' || use === 'EXTENDED'
      ? [svg('path', {d: 'M-4 0H4M0-4V4', stroke: use === 'BUILT' ? '#1c2b36' : '#fff', 'stroke-width': 2})] : [])),
  station: () => svg('g', {},
    svg('circle', {r: 8.5, fill: '#e08a1e', stroke: '#fff', 'stroke-width': 1.2}),
    svg('path', {d: 'M1.5-6L-3.8 1H-.4L-1.5 6L3.8-1.2H.4Z', fill: '#fff'})),
  plant: (look, built) => svg('g', {'data-plant': look},
    ...(built ? [svg('circle', {r: 11.5, fill: NEW_WORK, 'data-built': ''})] : []),
    svg('circle', {r: 8.5, fill: PLANTS[look].colour, stroke: '#fff', 'stroke-width': 1.2}),
    svg('path', {d: PLANTS[look].glyph, fill: 'none', stroke: '#fff', 'stroke-width': 1.6, 'stroke-linecap': 'round'})),
  device: (kind, built) => svg('g', {'data-device': kind, stroke: '#1c2b36', 'stroke-width': 1.3},
    ...(built ? [svg('circle', {r: 10, fill: NEW_WORK, stroke: 'none', 'data-built': ''})] : []),
    svg('path', {
      d: {fuse: 'M-4.5-2.3H4.5V2.3H-4.5ZM-4.5 0H4.5', breaker: 'M-3.8-3.8H3.8V3.8H-3.8ZM-3.8-3.8L3.8 3.8M-3.8 3.8L3.8-3.8'}[kind] ?? 'M0-5L5 0L0 5L-5 0Z',
      fill: kind === 'remote' ? '#1c2b36' : '#fff',
    })),
  tie: () => svg('g', {fill: '#fff', stroke: '#1c2b36', 'stroke-width': 1.3, 'data-tie': ''}, svg('circle', {r: 6.5}), svg('path', {d: 'M-6.5 0H-3L2-3.6M3 0H6.5', fill: 'none'})),
  band: colour => fill(stroke(colour, 11), {x1: -8, x2: 8, 'stroke-opacity': 0.5}, []),
  piles: radius => svg('circle', {r: radius, fill: '#8f7fd0', 'fill-opacity': 0.2}),
  flag: () => svg('circle', {r: 13, fill: FLAG, 'fill-opacity': 0.15, stroke: FLAG, 'stroke-width': 2}),
};

/** The symbol at the middle of a line, if it has one. */
function lineSymbol(line) {
  if (line.use === 'NOT_BUILT') return null;
  if (line.tie_hours != null) return 'tie';
  if (line.equipment === 'transformer') return 'transformer';
  return line.min_ratio != null ? 'regulator' : null;
}

/** The devices of a line, each with its end. */
function devicesOn(line) {
  return ['from', 'to'].filter(end => line[`device_${end}`] && line.use !== 'NOT_BUILT')
    .map(end => ({end, kind: line[`device_${end}`], built: [end, 'both'].includes(line.devices_built)}));
}

/** The symbols that the maps use, and no others. Only a large map draws devices. */
function symbolLegend(maps, large = false) {
  const lines = maps.flatMap(map => map.lines);
  const buses = maps.flatMap(map => map.buses);
  const plants = buses.flatMap(bus => bus.plants ?? []);
  const devices = large ? lines.flatMap(devicesOn) : [];
  return [
    lines.some(line => line.fault) && swatch('Overloaded', stroke(FAULTS.overloaded.colour, 5)),
    ...Object.entries(FAULTS).filter(([fault]) => buses.some(bus => bus.fault === fault && !bus.substation))
      .map(([fault, {words}]) => swatch(words, SYMBOLS.bus(fault))),
    buses.some(bus => bus.fault && bus.substation) && swatch('Substation at fault', svg('g', {transform: 'scale(.7)'}, SYMBOLS.flag())),
    ...Object.entries(LINE_STYLES).filter(([use]) => lines.some(line => line.use === use)).map(([, style]) =>
      swatch(style.words, ...(style.halo ? [stroke(style.halo, 9)] : []), stroke(style.colour ?? '#586a78', style.width, style.dashes))),
    ...Object.entries(SUBSTATION_WORDS).filter(([use]) => buses.some(bus => bus.substation === use))
      .map(([use, words]) => swatch(words, SYMBOLS.substation(use))),
    lines.some(line => lineSymbol(line) === 'transformer') && swatch('Transformer', SYMBOLS.transformer()),
    lines.some(line => lineSymbol(line) === 'regulator') && swatch('Regulator', SYMBOLS.regulator()),
    buses.some(bus => bus.further_kw) && swatch('Further load', SYMBOLS.load()),
    buses.some(bus => bus.chargers) && swatch('Fast-charging station', SYMBOLS.station()),
    ...Object.entries(PLANTS).filter(([look]) => plants.some(plant => plant.look === look)).map(([look, {words}]) => swatch(words, SYMBOLS.plant(look))),
    ...Object.entries(DEVICES).filter(([kind]) => devices.some(device => device.kind === kind)).map(([kind, words]) => swatch(words, SYMBOLS.device(kind))),
    lines.some(line => lineSymbol(line) === 'tie') && swatch('Tie', SYMBOLS.tie()),
    [...plants, ...devices].some(item => item.built) && swatch('Ringed: to build', svg('circle', {r: 7.5, fill: 'none', stroke: NEW_WORK, 'stroke-width': 4})),
    maps.length === 1 && buses.some(bus => bus.piles) && swatch('Piles (larger is more)', SYMBOLS.piles(9)),
    maps.some(map => map.roads.length) && swatch('Road, by traffic', stroke(ROAD, 7)),
    [...lines, ...buses].some(item => item.flagged) && swatch(maps[0].planned ? 'Changed' : 'At fault', stroke(FLAG + '8c', 9)),
  ].filter(Boolean);
}

function named({id, name}) {
  return name && name !== id ? `${id} (${name})` : id;
}

function percent(share) {
  return `${(100 * share).toFixed(1)}%`;
}

function duration(hours) {
  return hours < 1 ? `${figure(+(60 * hours).toFixed(1))} min` : `${figure(hours)} h`;
}

function busFacts(bus) {
  const {state, supply, plants = []} = bus;
  return facts(`Bus ${named(bus)}`, [
    bus.substation && [SUBSTATION_WORDS[bus.substation], supply ? `${figure(supply.peak_kw)} of ${figure(supply.capacity_kw)} kW` : ''],
    ['Peak load', `${figure(bus.load_kw)} kW`],
    bus.further_kw && ['Of that, further load', `${figure(bus.further_kw)} kW`],
    state?.feeder != null && ['Fed from', `${state.substation}, feeder ${state.feeder}`],
    state && ['Voltage', `${state.min_voltage_pu.toFixed(4)} to ${state.max_voltage_pu.toFixed(4)} pu`],
    bus.today_min_voltage_pu != null && ['Voltage today', `${bus.today_min_voltage_pu.toFixed(4)} to ${bus.today_max_voltage_pu.toFixed(4)} pu`],
    bus.today_fault && ['Today', FAULTS[bus.today_fault].words],
    state && ['Outages', `${state.outage_hours.toFixed(2)} hours a year`],
    bus.chargers && ['Fast chargers', figure(bus.chargers)],
    ...plants.slice(0, MOST_PLANTS_IN_TIP).map(({name, size, existing, built}) =>
      [name, `${size}; units: ${[existing && `${figure(existing)} existing`, built && `${figure(built)} to build`].filter(Boolean).join(', ')}`]),
    plants.length > MOST_PLANTS_IN_TIP && [`and ${plants.length - MOST_PLANTS_IN_TIP} more`, ''],
    bus.piles && ['Piles', figure(bus.piles)],
    ...['load', 'generation'].filter(what => Number.isFinite(bus[`headroom_${what}_kw`])).flatMap(what => [
      [`Room for ${what}`, `${figure(Math.floor(bus[`headroom_${what}_kw`]))} kW`], ['', bus[`headroom_${what}_limit`]]]),
    bus.cost_per_kw_year != null && ['One more kW, as built', `${figure(bus.cost_per_kw_year)} a year`],
  ]);
}

/** `old` is the line that stands in this one's place today, or else itself. */
function lineFacts(line, old) {
  const {state} = line;
  const noun = line.equipment === 'transformer' ? 'Transformer' : 'Line';
  const words = (LINE_STYLES[line.use] ?? LINE_STYLES.REPLACEMENT).words.replace('Line', noun).replace('line', noun.toLowerCase());
  return facts(`${noun} ${named(line)}`, [
    [words, line.length_km ? `${figure(line.length_km)} km` : ''],
    ['Type', line.old_type ? `${line.old_type} → ${line.new_type}` : line.type],
    line.replaces && ['Replaces', line.replaces],
    line.beside && ['Runs beside', line.beside],
    ['Between buses', `${line.from} and ${line.to}`],
    state && ['Feeder', state.feeder],
    state && ['Highest current', `${state.max_current_a.toFixed(1)} A`],
    state?.max_loading != null && ['Highest loading', percent(state.max_loading)],
    old.today_max_loading != null && ['Highest loading today', percent(old.today_max_loading)],
    ...devicesOn(line).map(({end, kind, built}) => [`At bus ${line[end]}`, DEVICES[kind] + (built ? ', to build' : '')]),
    line.tie_hours != null && ['Tie', `closes in ${duration(line.tie_hours)}`],
    line.fault_ens_kwh != null && ['Not supplied for its faults', `${figure(line.fault_ens_kwh)} kWh a year`],
    line.min_ratio != null && ['Ratio used', `${line.min_ratio.toFixed(4)} to ${line.max_ratio.toFixed(4)}`],
  ]);
}
