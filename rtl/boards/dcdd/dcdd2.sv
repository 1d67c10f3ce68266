// 88-DCDD board 2: drive selection, drive functions and write data. See docs/reference/boards/dcdd.md.
(* block1 = "select: Drive select",
   block2 = "address: Drive address",
   block3 = "commands: Command decoder",
   block4 = "load: Head load",
   block5 = "head: Head status",
   block6 = "move: Move head",
   block7 = "erase: Write enable and trim erase",
   block8 = "cell: Write clock and write data",
   block9 = "bits: Write bit counter and ENWD",
   block10 = "write: Write latch and shift register" *)
module dcdd2 (
    input  logic       tick,
    // The bus.
    input  logic [7:0] data_out,
    input  logic       clock,
    input  logic       poc_n,
    input  logic       ext_clr_n,
    // The drive cable.
    input  logic       cable_ready_n,
    output logic [3:0] cable_address_n,
    output logic       cable_select_n,
    output logic       cable_step_in_n,
    output logic       cable_step_out_n,
    output logic       cable_head_load_n,
    output logic       cable_head_current_n,
    output logic       cable_write_enable_n,
    output logic       cable_write_data_n,
    output logic       cable_trim_erase_n,
    // To and from board 1.
    input  logic       dcl_n,
    input  logic       cd_n,
    input  logic       wds_n,
    input  logic       sector_hole,
    input  logic       read_clear_n,
    input  logic       write_clear,
    input  logic       write_clear_n,
    output logic       enabled,
    output logic       enabled_n,
    output logic       head_load,
    output logic       head_status,
    output logic       head_status_n,
    output logic       drive_change_n,
    output logic       move_head_n,
    output logic       enwd_n,
    output logic       interrupt_enable,
    // Test points.
    output logic       step_in,
    output logic       step_out,
    output logic       step_command,
    output logic       load_command,
    output logic       head_current,
    output logic       write_enable,
    output logic       trim_erase,
    output logic       write_strobe,
    output logic       byte_taken
);
  // Select. The controller stays enabled only while the drive that it addresses answers.
  logic dcl, do7_n, ready, selected, keep_selected, clear_n, select_clear_n, same_drive, drive_change;
  logic divider_run;
  logic [3:0] drive;
  (* job = "inverters of the select logic, write strobe and head status",
     block = "select select select select write head" *)
  ttl_7404 j3 (.a1(dcl_n), .y1(dcl), .a2(data_out[7]), .y2(do7_n), .a3(cable_ready_n), .y3(ready),
               .a4(enabled), .y4(enabled_n), .a5(wds_n), .y5(write_strobe), .a6(head_status_n), .y6(head_status));
  (* job = "drive address latch", block = "address" *)
  ttl_74175 j1 (.tick, .clr_n(1'b1), .clk(dcl), .d(data_out[3:0]), .q(drive), .q_n(cable_address_n));
  (* job = "comparator that notices a change of drive", block = "address" *)
  ttl_7485 j2 (.a(data_out[3:0]), .b(drive), .less_in(1'b0), .equal_in(1'b1), .greater_in(1'b0),
               .greater(), .equal(same_drive), .less());
  (* job = "gates of enable, clear and the write divider", block = "select select select cell" *)
  ttl_7408 h3 (.a1(selected), .b1(ready), .y1(enabled),
               .a2(poc_n), .b2(ext_clr_n), .y2(clear_n),
               .a3(keep_selected), .b3(clear_n), .y3(select_clear_n),
               .a4(write_enable), .b4(read_clear_n), .y4(divider_run));

  // Slow gates that put edges in order: G1's clock after the end of its clear; and the end of a load or a
  // step, and the start of a write, after the one-shot that each starts.
  logic select_clock_n, select_clock, load_n, head_still, head_busy, head_calm, head_busy_late, head_calm_late;
  logic write_late_n, write_late;
  (* part = "74L00", job = "gates of the select clock and head busy", block = "select head - -" *)
  ttl_7400 h5 (.a1(dcl), .b1(select_clear_n), .y1(select_clock_n), .a2(head_still), .b2(load_n), .y2(head_busy),
               .a3(1'b0), .b3(1'b0), .y3(), .a4(1'b0), .b4(1'b0), .y4());
  (* part = "74L04", job = "delays of the select clock, head busy and write enable",
     block = "select head head head erase erase" *)
  ttl_7404 j5 (.a1(select_clock_n), .y1(select_clock), .a2(head_busy), .y2(head_calm),
               .a3(head_calm), .y3(head_busy_late), .a4(head_busy_late), .y4(head_calm_late),
               .a5(write_enable), .y5(write_late_n), .a6(write_late_n), .y6(write_late));

  // Control bits, each a pulse as long as the OUT's strobe.
  logic cd, unload_n, ie_n, id_n, current_n, write_n, write_command, head_clear_n, interrupt_clear_n;
  logic head_command, write_enable_n, enwd_clear_n, writing;
  (* job = "gates of the control strobe, write command, ENWD's clear and head load",
     block = "commands erase bits load" *)
  ttl_7402 g4 (.a1(cd_n), .b1(enabled_n), .y1(cd),
               .a2(write_n), .b2(1'b0), .y2(write_command),
               .a3(write_strobe), .b3(write_enable_n), .y3(enwd_clear_n),
               .a4(head_command), .b4(writing), .y4(cable_head_load_n));
  (* job = "decoder of the step, load and unload commands", block = "commands" *)
  ttl_7400 h1 (.a1(cd), .b1(data_out[0]), .y1(cable_step_in_n), .a2(cd), .b2(data_out[1]), .y2(cable_step_out_n),
               .a3(cd), .b3(data_out[2]), .y3(load_n), .a4(cd), .b4(data_out[3]), .y4(unload_n));
  (* job = "decoder of the interrupt, head current and write commands", block = "commands" *)
  ttl_7400 h2 (.a1(cd), .b1(data_out[4]), .y1(ie_n), .a2(cd), .b2(data_out[5]), .y2(id_n),
               .a3(cd), .b3(data_out[6]), .y3(current_n), .a4(cd), .b4(data_out[7]), .y4(write_n));
  (* part = "74L74", job = "select and head load flip-flops", block = "select load" *)
  ttl_7474 g1 (.tick,
               .clk1(select_clock), .d1(do7_n), .pre1_n(1'b1), .clr1_n(select_clear_n),
               .q1(selected), .q1_n(cable_select_n),
               .clk2(1'b0), .d2(1'b0), .pre2_n(load_n), .clr2_n(head_clear_n), .q2(head_command), .q2_n());
  // The next sector's write clear ends a write, and the end of a write ends the low head current.
  (* part = "74L74", job = "write enable and head current flip-flops", block = "erase" *)
  ttl_7474 g2 (.tick,
               .clk1(write_clear), .d1(1'b0), .pre1_n(write_n), .clr1_n(enabled),
               .q1(write_enable), .q1_n(write_enable_n),
               .clk2(write_enable_n), .d2(1'b0), .pre2_n(current_n), .clr2_n(enabled),
               .q2(head_current), .q2_n(cable_head_current_n));

  // Trim erase starts 200 µs into a write and outlasts it by 475 µs. The head stays loaded until then.
  logic loading_n, loaded, erase_delay_n, erase_hold, erase_start, f1a_start, f1a_done, f1b_start, f1b_done;
  (* job = "trim erase one-shots", block = "erase" *)
  ttl_74123 f1 (.tick,
                .a1_n(write_enable), .b1(write_command), .clr1_n(1'b1), .q1(), .q1_n(erase_delay_n),
                .cext1(f1a_start), .rext1(f1a_done),
                .a2_n(write_enable_n), .b2(sector_hole), .clr2_n(enabled), .q2(erase_hold), .q2_n(),
                .cext2(f1b_start), .rext2(f1b_done));
  rc_network #(.OHMS(21_000), .PICOFARADS(33_000)) f1a (.tick, .start(f1a_start), .done(f1a_done));
  rc_network #(.OHMS(24_300), .PICOFARADS(68_000)) f1b (.tick, .start(f1b_start), .done(f1b_done));
  (* job = "gates of unload, interrupt disable, trim erase and head loaded", block = "load commands erase move" *)
  ttl_7408 g3 (.a1(unload_n), .b1(enabled), .y1(head_clear_n),
               .a2(id_n), .b2(enabled), .y2(interrupt_clear_n),
               .a3(write_late), .b3(erase_delay_n), .y3(erase_start),
               .a4(enabled), .b4(loading_n), .y4(loaded));
  logic head_moved;
  (* job = "gates of keep selected, writing, trim erase and head moved", block = "select erase erase head" *)
  ttl_7432 f2 (.a1(dcl), .b1(ready), .y1(keep_selected),
               .a2(write_enable), .b2(erase_hold), .y2(writing),
               .a3(erase_start), .b3(erase_hold), .y3(trim_erase),
               .a4(step_command), .b4(drive_change), .y4(head_moved));
  (* job = "inverters of step, head load, trim erase and write enable",
     block = "commands commands load erase erase load" *)
  ttl_7404 f3 (.a1(cable_step_in_n), .y1(step_in), .a2(cable_step_out_n), .y2(step_out),
               .a3(cable_head_load_n), .y3(head_load), .a4(trim_erase), .y4(cable_trim_erase_n),
               .a5(write_enable), .y5(cable_write_enable_n), .a6(load_n), .y6(load_command));

  // Head status comes 40 ms after each load command, a step or a change of drive. It goes with the unload command,
  // even while a write still holds the head: Disk BASIC reads it then, to know whether to load the head again.
  logic settling_n, b1a_start, b1a_done, b1b_start, b1b_done;
  (* source = "manual", job = "one-shots of head settling and drive change", block = "head address" *)
  ttl_74123 b1 (.tick,
                .a1_n(head_moved), .b1(head_load), .clr1_n(load_n), .q1(), .q1_n(settling_n),
                .cext1(b1a_start), .rext1(b1a_done),
                .a2_n(same_drive), .b2(dcl), .clr2_n(1'b1), .q2(drive_change), .q2_n(drive_change_n),
                .cext2(b1b_start), .rext2(b1b_done));
  rc_network #(.OHMS(8_870), .PICOFARADS(15_000_000)) b1a (.tick, .start(b1a_start), .done(b1a_done));
  rc_network #(.OHMS(6_200), .PICOFARADS(1_000)) b1b (.tick, .start(b1b_start), .done(b1b_done));

  // Move head after a step: false for 10 ms, true for 1 ms, false for 20 ms. After a load: false for 40 ms.
  logic stepping, stepping_n, step_window, step_window_n, recovering, resting_n, writing_n;
  logic a1a_start, a1a_done, a1b_start, a1b_done, a2a_start, a2a_done, a2b_start, a2b_done;
  (* job = "one-shots of the step's first 10 ms and the 1 ms after", block = "move" *)
  ttl_74123 a1 (.tick,
                .a1_n(1'b0), .b1(step_command), .clr1_n(1'b1), .q1(stepping), .q1_n(stepping_n),
                .cext1(a1a_start), .rext1(a1a_done),
                .a2_n(stepping), .b2(1'b1), .clr2_n(1'b1), .q2(step_window), .q2_n(step_window_n),
                .cext2(a1b_start), .rext2(a1b_done));
  (* job = "one-shots of the step's last 20 ms and of head load", block = "move" *)
  ttl_74123 a2 (.tick,
                .a1_n(step_window), .b1(1'b1), .clr1_n(1'b1), .q1(recovering), .q1_n(),
                .cext1(a2a_start), .rext1(a2a_done),
                .a2_n(load_n), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(loading_n),
                .cext2(a2b_start), .rext2(a2b_done));
  rc_network #(.OHMS(23_200), .PICOFARADS(1_500_000)) a1a (.tick, .start(a1a_start), .done(a1a_done));
  rc_network #(.OHMS(23_200), .PICOFARADS(150_000)) a1b (.tick, .start(a1b_start), .done(a1b_done));
  rc_network #(.OHMS(21_000), .PICOFARADS(3_300_000)) a2a (.tick, .start(a2a_start), .done(a2a_done));
  rc_network #(.OHMS(8_870), .PICOFARADS(15_000_000)) a2b (.tick, .start(a2b_start), .done(a2b_done));
  (* job = "gates of the step command and move head", block = "move move move head" *)
  ttl_7400 a3 (.a1(cable_step_in_n), .b1(cable_step_out_n), .y1(step_command),
               .a2(recovering), .b2(step_window_n), .y2(resting_n),
               .a3(writing), .b3(1'b1), .y3(writing_n),
               .a4(head_moved), .b4(1'b1), .y4(head_still));
  (* job = "move head and head status gates", block = "move head" *)
  ttl_7420 b2 (.a1(stepping_n), .b1(resting_n), .c1(writing_n), .d1(loaded), .y1(move_head_n),
               .a2(head_command), .b2(settling_n), .c2(head_calm_late), .d2(load_n), .y2(head_status_n));

  // Write timing. The 2 MHz clock divided by 8 is a bit cell: a clock pulse in its second count, and a data
  // pulse in its sixth if the bit is 1. The divider starts as read clear ends, so that cells have one phase.
  logic clock_pulse_n, clock_pulse, data_time_n, bit_clock, write_bit, write_bit_n, data_pulse;
  logic [2:0] cell_count;
  logic unused_cell_count;
  logic [4:0] unused_cell_time;
  (* part = "93L16", job = "divider that makes the write bit cell", block = "cell" *)
  ttl_74161 e1 (.tick, .clr_n(divider_run), .clk(clock), .d(4'h0), .load_n(1'b1), .enp(1'b1), .ent(1'b1),
                .q({unused_cell_count, cell_count}), .rco());
  (* part = "74LS138", job = "decoder of the write cell's pulse times", block = "cell" *)
  ttl_74138 e2 (.select(cell_count), .g1(1'b1), .g2a_n(1'b0), .g2b_n(1'b0),
                .y_n({unused_cell_time[4], bit_clock, data_time_n, unused_cell_time[3:1], clock_pulse_n,
                      unused_cell_time[0]}));
  (* job = "inverters of the write clock pulse and write bit", block = "cell" *)
  ttl_7404 e5 (.a1(clock_pulse_n), .y1(clock_pulse), .a2(write_bit), .y2(write_bit_n),
               .a3(1'b0), .y3(), .a4(1'b0), .y4(), .a5(1'b0), .y5(), .a6(1'b0), .y6());

  // Cells divided by 8 are a byte. Write clear holds the count at its last bit, so the first cell after it
  // takes the empty latch and asks for the sync byte.
  logic last_bit, shift, count_bits;
  logic [3:0] unused_write_count;
  logic [7:0] write_byte;
  (* part = "93L16", job = "write bit counter", block = "bits" *)
  ttl_74161 e4 (.tick, .clr_n(write_enable), .clk(bit_clock), .d({1'b1, {3{write_clear}}}), .load_n(count_bits),
                .enp(1'b1), .ent(write_clear_n), .q(unused_write_count), .rco(last_bit));
  (* job = "gates of the write bit counter and write data", block = "bits bits cell cell" *)
  ttl_7402 e3 (.a1(write_clear), .b1(last_bit), .y1(count_bits),
               .a2(last_bit), .b2(1'b0), .y2(shift),
               .a3(data_time_n), .b3(write_bit_n), .y3(data_pulse),
               .a4(data_pulse), .b4(clock_pulse), .y4(cable_write_data_n));
  (* job = "write latch, bits 0 to 3", block = "write" *)
  ttl_74175 h4 (.tick, .clr_n(write_enable), .clk(write_strobe), .d(data_out[3:0]), .q(write_byte[3:0]), .q_n());
  (* job = "write latch, bits 4 to 7", block = "write" *)
  ttl_74175 j4 (.tick, .clr_n(write_enable), .clk(write_strobe), .d(data_out[7:4]), .q(write_byte[7:4]), .q_n());
  (* job = "write shift register", block = "write" *)
  ttl_74166 f4 (.tick, .ser(1'b0), .d(write_byte), .clk_inh(1'b0), .clk(bit_clock), .clr_n(write_enable),
                .load_n(shift), .qh(write_bit));
  // A 74L74 would want last_bit held for longer than E4 holds it.
  (* part = "74LS74A", job = "byte-taken and ENWD flip-flops", block = "bits" *)
  ttl_7474 f5 (.tick,
               .clk1(bit_clock), .d1(last_bit), .pre1_n(1'b1), .clr1_n(write_enable), .q1(byte_taken), .q1_n(),
               .clk2(byte_taken), .d2(1'b1), .pre2_n(1'b1), .clr2_n(enwd_clear_n), .q2(), .q2_n(enwd_n));

  (* part = "74L74", job = "interrupt enable flip-flop", block = "commands" *)
  ttl_7474 g5 (.tick,
               .clk1(1'b0), .d1(1'b0), .pre1_n(ie_n), .clr1_n(interrupt_clear_n), .q1(interrupt_enable), .q1_n(),
               .clk2(1'b0), .d2(1'b0), .pre2_n(1'b1), .clr2_n(1'b1), .q2(), .q2_n());
endmodule
