function mpc = village
%VILLAGE  A made-up grid with two sources, two voltage levels, a tie, a capacitor and a busbar coupler.
%
%    10 --- 20 --- 30 --- 35 ==(transformer)== 400
%                  :
%    90 --- 80 --- 70
mpc.version = '2';
mpc.baseMVA = 10;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [ %% kW and kvar
	10	3	0	0	0	0	1	1	0	11	1	1	1;
	20	1	900	400	0	0	1	1	0	11	1	1.1	0.9;
	30	1	1200	500	0.01	0.3	1	1	0	11	1	1.1	0.9;
	35	1	0	0	0	0	1	1	0	11	1	1.1	0.9;
	400	1	150	50	0	0	1	1	0	0.4	1	1.06	0.94;
	70	1	300	100	0	0	1	1	0	11	1	1.1	0.9;
	80	1	200	80	0	0	1	1	0	11	1	1.1	0.9;
	90	3	0	0	0	0	1	1	0	11	1	1	1;
];

mpc.gen = [
	10	0	0	10	-10	1.02	100	1	10	0;
	90	0	0	10	-10	1.03	100	1	10	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [ %% ohms at 11 kV
	10	20	0.6	0.45	0.002	5	0	0	0	0	1	-360	360;
	20	30	0.9	0.5	0.001	0	0	0	0	0	1	-360	360;
	30	35	0	0	0	0	0	0	0	0	1	-360	360;
	35	400	3	12	0	0.4	0	0	1	0	1	-360	360;
	70	30	0.4	0.3	0	0	0	0	0	0	0	-360	360;
	80	70	0.3	0.2	0	0	0	0	0	0	1	-360	360;
	90	80	0.3	0.2	0	0	0	0	0	0	1	-360	360;
];

mpc.bus_name = { 'North'; 'Mill''s }'; 'Square'; 'Coupler'; 'School'; 'Farm'; 'Ford'; 'South' };

[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
    VA, BASE_KV] = idx_bus;
[F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
ohms = mpc.bus(1, BASE_KV)^2 / mpc.baseMVA;
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / ohms;
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
