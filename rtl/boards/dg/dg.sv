// The Digital Group floppy disk controller card. Designators and parts are those of the manual's list.
(* source = "manual",
   block1 = "ports: Port decoder",
   block2 = "strobes: Read, write and WAIT",
   block3 = "buffers: Bus buffers",
   block4 = "register: Register select",
   block5 = "arbiter: Cycle arbiter",
   block6 = "states: State generator",
   block7 = "ending: End of a cycle",
   block8 = "clocks: Clocks",
   block9 = "controller: Controller and drive status",
   block10 = "drive: Drive line drivers",
   block11 = "separator: Data separator" *)
module dg (
    input logic tick,

    // The I/O bus, and the two wires added to the CPU card.
    (* connector = "bus" *)
    input logic [7:0] port,
    input logic [7:0] data_to_io,
    input logic read_n,
    input logic write_n,
    input logic reset_n,
    output logic [7:0] data_from_io,
    output logic [7:0] data_from_io_on,
    output logic cpu_wait,

    // The drive cable.
    (* hot, connector = "cable" *) input logic read_data_n,
    input logic index_n,
    input logic track0_n,
    input logic ready_n,
    input logic write_fault_n,
    output logic [3:0] drive_select_n,
    output logic head_load_n,
    output logic step_in_n,
    output logic step_n,
    output logic write_gate_n,
    output logic write_data_n,
    output logic low_current_n,
    output logic fault_reset_n,

    // Jumpers: A7 to A3 of the ports, and the divider stage for mini drives.
    (* jumper *) input logic [7:3] port_jumpers,
    (* jumper *) input logic mini_jumper,

    // Test points.
    (* connector = "test point" *)
    output logic mini,
    output logic ready,
    output logic index,
    output logic sep_clock,
    output logic sep_data,
    output logic data_window,
    output logic on_write_clock,
    output logic request,
    output logic wait_strobe,
    output logic data_strobe,
    output logic chip_write,
    output logic [2:0] register_select,
    output logic [7:0] chip_data,
    output logic chip_data5,
    output logic contention
);
  logic reset, read_data, track0, write_fault;
  logic phi1, phi2, phi2_ttl, phase_start, phase_done, osc, osc_n, osc_start, osc_done;
  logic clock_1mhz, clock_1mhz_n, clock_500khz, clock_500khz_n, divider_out, write_clock, write_clock_n;
  logic select, select_n, read, write, strobe, access, port7_n, reading, reading_n, writing_n;
  logic [7:3] port_n, port_matched;
  logic cpu_asks, cpu_asks_n, cpu_served_n, cpu_clear_n, chip_asks, chip_asks_n, chip_served_n, chip_clear_n;
  logic cpu_cycle, cpu_cycle_n, chip_cycle, chip_cycle_n, idle;
  logic stage1_n, stage2, stage2_n, stage3, stage3_n, stage4, stage4_n;
  logic strobe_held, finished, cycle_end, cycle_end_n, chain_preset_n, ending1, ending2, ending3, ending_n, ending;
  logic [7:0] cpu_byte, cpu_byte_on, chip_byte, chip_byte_on;
  logic [3:0] cpu_register, cpu_register_on, w6_register, w6_register_on, next_register, drr_bit, drr_bit_on;
  logic wait_strobe_n, wait_clear_n, wait_start, wait_done;
  logic after_clock, after_clock_start, after_clock_done, after_data_n, after_data_start, after_data_done;
  logic last_was_data, clock_missed, clock_window, sep_clock_n, locked;
  logic locked_start, locked_done, forget_data_n;
  logic head_load, low_current, fault_reset, write_gate, step_in, step;
  logic [3:0] unit;
  logic write_data, write_pulse, write_pulse_start, write_pulse_done;

  assign mini = mini_jumper;
  assign chip_data5 = chip_data[5];

  // The controller.
  (* block = "controller" *)
  nec_upd372 ic4 (.tick, .rst(reset), .phi1, .phi2, .wr(chip_write), .ds(data_strobe), .rs(register_select),
                  .db_in(chip_data), .db_out(chip_byte), .db_out_on(chip_byte_on), .req(request),
                  .rck(sep_clock), .rd(sep_data), .wck(write_clock), .cks(on_write_clock),
                  .wd(write_data), .we(write_gate),
                  .idx(index), .wft(write_fault), .t00(track0), .rya(ready), .ryb(ready),
                  .hld(head_load), .lct(low_current), .wfr(fault_reset), .sid(step_in), .sos(step),
                  .ua(unit[1:0]), .ub(unit[3:2]));

  // Y1 is 18 MHz, and the 8224's phases a ninth of that. Two stages bring them down to the write clock,
  // or three with the mini jumper.
  (* block = "clocks" *)
  intel_8224 ic17 (.tick, .xtal1(phase_start), .xtal2(phase_done), .phi1, .phi2, .phi2_ttl,
                   .osc, .osc_start, .osc_done,
                   .resin_n(1'b1), .rdyin(1'b0), .sync(1'b0), .reset(), .ready(), .ststb_n());
  // Half periods of 18 MHz / 9 and of 18 MHz.
  (* hot *)
  rc_network #(.GAIN_MILLI(0), .FIXED_PS(250_000)) y1_phases (.tick, .start(phase_start), .done(phase_done));
  (* hot *)
  rc_network #(.GAIN_MILLI(0), .FIXED_PS(27_778)) y1_osc (.tick, .start(osc_start), .done(osc_done));
  (* block = "clocks" *)
  ttl_7474 ic14 (.tick, .clk1(phi2_ttl), .d1(clock_1mhz_n), .q1(clock_1mhz), .q1_n(clock_1mhz_n),
                 .clk2(clock_1mhz), .d2(clock_500khz_n), .q2(clock_500khz), .q2_n(clock_500khz_n),
                 .clr1_n(1'b1), .pre1_n(1'b1), .clr2_n(1'b1), .pre2_n(1'b1));
  jumper drive_size (.pads({clock_500khz, clock_1mhz}), .position(mini), .y(divider_out));
  // The second half of IC16 ends the state generator's chain.
  (* block = "clocks states" *)
  ttl_7474 ic16 (.tick, .clk1(divider_out), .d1(write_clock_n), .q1(write_clock), .q1_n(write_clock_n),
                 .clr1_n(1'b1), .pre1_n(1'b1),
                 .clk2(osc), .d2(stage3_n), .q2(stage4_n), .q2_n(stage4),
                 .clr2_n(1'b1), .pre2_n(chain_preset_n));

  // Port decode: each of A3 to A7 is jumpered to IC32 as it is or inverted.
  (* block = "ports" *)
  ttl_7404 ic33 (.a1(select_n), .y1(select), .a2(port[3]), .y2(port_n[3]), .a3(port[4]), .y3(port_n[4]),
                 .a4(port[5]), .y4(port_n[5]), .a5(port[6]), .y5(port_n[6]), .a6(port[7]), .y6(port_n[7]));
  jumper a3 (.pads({port[3], port_n[3]}), .position(port_jumpers[3]), .y(port_matched[3]));
  jumper a4 (.pads({port[4], port_n[4]}), .position(port_jumpers[4]), .y(port_matched[4]));
  jumper a5 (.pads({port[5], port_n[5]}), .position(port_jumpers[5]), .y(port_matched[5]));
  jumper a6 (.pads({port[6], port_n[6]}), .position(port_jumpers[6]), .y(port_matched[6]));
  jumper a7 (.pads({port[7], port_n[7]}), .position(port_jumpers[7]), .y(port_matched[7]));
  (* block = "ports" *)
  ttl_7430 ic32 (.a(port_matched[3]), .b(port_matched[4]), .c(port_matched[5]), .d(port_matched[6]),
                 .e(port_matched[7]), .f(1'b1), .g(1'b1), .h(1'b1), .y(select_n));
  (* block = "strobes strobes register register states -" *)
  ttl_7404 ic30 (.a1(read_n), .y1(read), .a2(write_n), .y2(write), .a3(cpu_cycle), .y3(cpu_cycle_n),
                 .a4(chip_cycle), .y4(chip_cycle_n), .a5(osc), .y5(osc_n), .a6(1'b1), .y6());
  (* block = "strobes ending ending ending" *)
  ttl_7432 ic24 (.a1(read), .b1(write), .y1(strobe), .a2(stage4), .b2(1'b0), .y2(ending1),
                 .a3(ending1), .b3(1'b0), .y3(ending2),
                 .a4(ending2), .b4(1'b0), .y4(ending3));
  (* block = "strobes ending states -" *)
  ttl_7408 ic26 (.a1(strobe), .b1(select), .y1(access), .a2(ending), .b2(reading_n), .y2(finished),
                 .a3(read), .b3(cpu_cycle), .y3(reading), .a4(1'b1), .b4(1'b1), .y4());
  (* block = "strobes" *)
  ttl_7410 ic27 (.a1(port[0]), .b1(port[1]), .c1(port[2]), .y1(port7_n),
                 .a2(read), .b2(select), .c2(cpu_cycle), .y2(reading_n),
                 .a3(write), .b3(select), .c3(cpu_cycle), .y3(writing_n));

  // Bus buffers. For a data request, the wired-in command "write DRR to W6" takes the CPU's place.
  (* part = "N8T97B", block = "buffers" *)
  ttl_8t97 ic22 (.dis4(writing_n), .dis2(writing_n), .a(data_to_io[5:0]), .y(cpu_byte[5:0]),
                 .y_on(cpu_byte_on[5:0]));
  (* part = "N8T97B", block = "register buffers" *)
  ttl_8t97 ic25 (.dis2(writing_n), .dis4(cpu_cycle_n), .a({data_to_io[7:6], write, port[2:0]}),
                 .y({cpu_byte[7:6], cpu_register}), .y_on({cpu_byte_on[7:6], cpu_register_on}));
  (* part = "N8T97B", block = "buffers" *)
  ttl_8t97 ic28 (.dis4(reading_n), .dis2(reading_n), .a(chip_data[5:0]),
                 .y(data_from_io[5:0]), .y_on(data_from_io_on[5:0]));
  (* part = "N8T97B", block = "register buffers" *)
  ttl_8t97 ic31 (.dis2(reading_n), .dis4(chip_cycle_n), .a({chip_data[7:6], 4'b1110}),
                 .y({data_from_io[7:6], w6_register}), .y_on({data_from_io_on[7:6], w6_register_on}));
  (* block = "register" *)
  ttl_74125 ic34 (.g_n({4{chip_cycle_n}}), .a(4'b0001), .y(drr_bit), .y_on(drr_bit_on));
  three_state_bus #(.DRIVERS(3)) chip_bus (.values({cpu_byte, chip_byte, 4'hF, drr_bit}),
                                           .enables({cpu_byte_on, chip_byte_on, 4'h0, drr_bit_on}),
                                           .level(chip_data), .driven(), .contention);
  three_state_bus #(.WIDTH(4)) register_bus (.values({cpu_register, w6_register}),
                                             .enables({cpu_register_on, w6_register_on}),
                                             .level(next_register), .driven(), .contention());
  (* block = "register" *)
  ttl_74175 ic29 (.tick, .clr_n(1'b1), .clk(stage2), .d(next_register),
                  .q({chip_write, register_select}), .q_n());

  // State generator. IC20 holds the CPU's call for a cycle and IC18 the chip's; IC19 grants one at a time.
  (* block = "arbiter" *)
  ttl_7474 ic20 (.tick, .clk2(access), .d2(1'b1), .q2(cpu_asks), .q2_n(cpu_asks_n),
                 .clr2_n(cpu_clear_n), .pre2_n(1'b1),
                 .clk1(cycle_end), .d1(cpu_cycle), .q1(), .q1_n(cpu_served_n),
                 .clr1_n(cpu_asks), .pre1_n(1'b1));
  (* block = "arbiter" *)
  ttl_7474 ic18 (.tick, .clk2(request), .d2(1'b1), .q2(chip_asks), .q2_n(chip_asks_n),
                 .clr2_n(chip_clear_n), .pre2_n(1'b1),
                 .clk1(cycle_end), .d1(chip_cycle), .q1(), .q1_n(chip_served_n),
                 .clr1_n(chip_asks), .pre1_n(1'b1));
  (* stub *) logic chip_cycle_drive;
  (* block = "arbiter arbiter arbiter strobes" *)
  ttl_7402 ic19 (.a1(chip_asks_n), .b1(cpu_cycle), .y1(chip_cycle_drive),
                 .a2(cpu_asks_n), .b2(chip_cycle), .y2(cpu_cycle),
                 .a3(cpu_cycle), .b3(chip_cycle), .y3(idle),
                 .a4(request), .b4(reset), .y4(wait_clear_n));
  feedback #(.AT_POWER_UP(1'b0)) grant_loop (.tick, .a(chip_cycle_drive), .y(chip_cycle));
  (* block = "arbiter arbiter ending separator" *)
  ttl_7408 ic1 (.a1(cpu_served_n), .b1(reset_n), .y1(cpu_clear_n),
                .a2(chip_served_n), .b2(reset_n), .y2(chip_clear_n),
                .a3(cycle_end_n), .b3(reset_n), .y3(chain_preset_n),
                .a4(sep_clock_n), .b4(locked), .y4(forget_data_n));
  // A zero goes down the chain in half clocks: it latches the register's number, then strobes the chip.
  // Its last stage ends the preset through five spare gates, by when IC19 has withdrawn its grant.
  (* block = "states" *)
  ttl_7474 ic15 (.tick, .clk1(osc), .d1(idle), .q1(stage1_n), .q1_n(), .clr1_n(1'b1), .pre1_n(chain_preset_n),
                 .clk2(osc_n), .d2(stage1_n), .q2(stage2_n), .q2_n(stage2),
                 .clr2_n(1'b1), .pre2_n(chain_preset_n));
  (* block = "ending states" *)
  ttl_7474 ic12 (.tick, .clk2(osc), .d2(stage2_n), .q2(stage3_n), .q2_n(stage3),
                 .clr2_n(1'b1), .pre2_n(chain_preset_n),
                 .clk1(finished), .d1(1'b1), .q1(cycle_end), .q1_n(cycle_end_n),
                 .clr1_n(ending), .pre1_n(1'b1));

  // The data strobe, which lasts to the end of a READ; the port 7 strobe; and the separator's gates.
  (* block = "separator strobes states -" *)
  ttl_7432 ic13 (.a3(stage4_n), .b3(reading), .y3(strobe_held),
                 .a1(after_clock), .b1(clock_missed), .y1(data_window),
                 .a2(port7_n), .b2(writing_n), .y2(wait_strobe_n), .a4(1'b1), .b4(1'b1), .y4());
  (* block = "states separator separator separator" *)
  ttl_7408 ic10 (.a1(stage3), .b1(strobe_held), .y1(data_strobe),
                 .a2(read_data), .b2(data_window), .y2(sep_data),
                 .a3(read_data), .b3(clock_window), .y3(sep_clock),
                 .a4(last_was_data), .b4(after_data_n), .y4(clock_missed));
  (* block = "separator separator strobes ending ending -" *)
  ttl_7404 ic21 (.a1(data_window), .y1(clock_window), .a2(sep_clock), .y2(sep_clock_n),
                 .a3(wait_strobe_n), .y3(wait_strobe),
                 .a4(ending3), .y4(ending_n), .a5(ending_n), .y5(ending), .a6(1'b1), .y6());

  // Data separator. A pulse is data if it comes soon after a clock, or late after data: the clock between
  // was left out, as in an address mark.
  (* block = "separator" *)
  ttl_9602 ic6 (.tick, .a1_n(sep_clock), .b1(1'b0), .clr1_n(1'b1), .q1(after_clock), .q1_n(),
                .cext1(after_clock_start), .rext1(after_clock_done),
                .a2_n(sep_data), .b2(1'b0), .clr2_n(1'b1), .q2(), .q2_n(after_data_n),
                .cext2(after_data_start), .rext2(after_data_done));
  (* hot *)
  rc_network #(.OHMS(8_200), .PICOFARADS(1_000), .GAIN_MILLI(310), .INNER_OHMS(1_000))
      ic6a (.tick, .start(after_clock_start), .done(after_clock_done));
  (* hot *)
  rc_network #(.OHMS(10_000), .PICOFARADS(750), .GAIN_MILLI(310), .INNER_OHMS(1_000))
      ic6b (.tick, .start(after_data_start), .done(after_data_done));
  (* block = "separator" *)
  ttl_7474 ic8 (.tick, .clk1(sep_data), .d1(1'b1), .q1(last_was_data), .q1_n(),
                .clr1_n(forget_data_n), .pre1_n(1'b1),
                .clk2(1'b1), .d2(1'b1), .q2(), .q2_n(), .clr2_n(1'b1), .pre2_n(1'b1));

  // The first half runs out if no clock comes for longer than any mark explains: the separator has the
  // wrong phase, and takes the next pulse for a clock. The second is the port 7 WAIT.
  (* block = "separator strobes" *)
  ttl_74123 ic11 (.tick, .a1_n(1'b0), .b1(sep_clock), .clr1_n(1'b1), .q1(locked), .q1_n(),
                  .cext1(locked_start), .rext1(locked_done),
                  .a2_n(wait_strobe_n), .b2(1'b1), .clr2_n(wait_clear_n), .q2(cpu_wait), .q2_n(),
                  .cext2(wait_start), .rext2(wait_done));
  rc_network #(.OHMS(22_000), .PICOFARADS(10_000)) ic11a (.tick, .start(locked_start), .done(locked_done));
  // With D1 to guard the electrolytic C16, the data sheet's factor is 0.25.
  rc_network #(.OHMS(20_000), .PICOFARADS(100_000_000), .GAIN_MILLI(250))
      ic11b (.tick, .start(wait_start), .done(wait_done));

  // Drive lines. The drives' terminators pull the open collectors up.
  (* part = "7414", block = "separator controller controller controller controller controller" *)
  ttl_7404 ic2 (.a1(read_data_n), .y1(read_data), .a2(index_n), .y2(index), .a3(track0_n), .y3(track0),
                .a4(ready_n), .y4(ready), .a5(write_fault_n), .y5(write_fault), .a6(reset_n), .y6(reset));
  (* part = "7416", block = "drive" *)
  ttl_7406 ic5 (.a1(head_load), .y1(head_load_n), .a2(step_in), .y2(step_in_n), .a3(step), .y3(step_n),
                .a4(write_gate), .y4(write_gate_n), .a5(low_current), .y5(low_current_n),
                .a6(fault_reset), .y6(fault_reset_n));
  (* part = "7416", block = "drive" *)
  ttl_7406 ic7 (.a1(unit[0]), .y1(drive_select_n[0]), .a2(unit[1]), .y2(drive_select_n[1]),
                .a3(unit[2]), .y3(drive_select_n[2]), .a4(unit[3]), .y4(drive_select_n[3]),
                .a5(1'b1), .y5(), .a6(1'b1), .y6());
  (* block = "drive" *)
  ttl_74123 ic3 (.tick, .a1_n(1'b0), .b1(write_data), .clr1_n(1'b1), .q1(write_pulse), .q1_n(),
                 .cext1(write_pulse_start), .rext1(write_pulse_done),
                 .a2_n(1'b1), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(), .cext2(), .rext2(1'b0));
  rc_network #(.OHMS(5_100), .PICOFARADS(200)) ic3a (.tick, .start(write_pulse_start),
      .done(write_pulse_done));
  (* block = "drive" *)
  ttl_75452 ic9 (.a1(write_pulse), .b1(write_gate), .y1(write_data_n), .a2(1'b1), .b2(1'b1), .y2());
endmodule
