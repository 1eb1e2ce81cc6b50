format: 1
name: orchard
currency: EUR

economics:
  discount_rate: 0.05
  energy_per_kwh: 0.04
  price_profile: spot
  export_discount_per_kwh: 0.04
  loss_per_kwh: 0.01
  unserved_charging_per_kwh: 1
  last_year: 2034
  life_years: {line: 25, pile: 10}

grid: {base_kv: 10, source_pu: 1.03, min_pu: 0.9, max_pu: 1.06}

charging:
  sessions_per_day: 40
  fast_share: 0
  stations: 0
  charger_kw: 60
  service_minutes: 40
  pile_kw: 11
  pile_cost: 900
  pile_sessions_per_day: 1

reliability:
  cost_per_kwh: 12
  restoration: ties

uncertainty:
  method: stochastic
  scenarios: 2
