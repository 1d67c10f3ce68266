// 88-DCDD board 1: port decode, sector counting, read data and status. See docs/reference/boards/dcdd.md.
(* block1 = "ports: Port decoder",
   block2 = "holes: Sector and index holes",
   block3 = "timing: Sector timing and interrupt",
   block4 = "sector: Sector counter",
   block5 = "separator: Data separator",
   block6 = "bits: Read bit counter and NRDA",
   block7 = "read: Read shift register and latch",
   block8 = "status: Status port" *)
module dcdd1 (
    input  logic        tick,
    // The bus.
    input  logic [15:8] a,
    input  logic        sinp,
    input  logic        sout,
    input  logic        sinta,
    input  logic        pdbin,
    input  logic        pwr_n,
    input  logic        pinte,
    output logic [ 7:0] di,
    output logic [ 7:0] di_on,
    output logic        di_contention,
    output logic        interrupt,
    // The drive cable.
    input  logic        cable_hole_n,
    input  logic        cable_read_data_n,
    input  logic        cable_track0_n,
    // To and from board 2.
    input  logic        enabled,
    input  logic        enabled_n,
    input  logic        head_load,
    input  logic        head_status,
    input  logic        head_status_n,
    input  logic        drive_change_n,
    input  logic        move_head_n,
    input  logic        enwd_n,
    input  logic        interrupt_enable,
    output logic        dcl_n,
    output logic        cd_n,
    output logic        wds_n,
    output logic        sector_hole,
    output logic        read_clear_n,
    output logic        write_clear,
    output logic        write_clear_n,
    // Test points.
    output logic        sector_true_n,
    output logic [ 4:0] sector,
    output logic        read_clear,
    output logic        read_strobe,
    output logic        byte_read,
    output logic        nrda_n,
    output logic        track0_n
);
  // Ports 010, 011 and 012 octal. The 8080 repeats a port's number on A8 to A15.
  logic a15_n, a14_n, a13_n, a12_n, a10_n, card_n, status_strobe_n, sector_strobe_n, read_strobe_n;
  logic [4:0] unused_in, unused_out;
  (* part = "74L04", job = "address inverters, and the read strobe's", block = "ports" *)
  ttl_7404 h5 (.a1(a[15]), .y1(a15_n), .a2(a[14]), .y2(a14_n), .a3(a[13]), .y3(a13_n),
               .a4(a[12]), .y4(a12_n), .a5(a[10]), .y5(a10_n), .a6(read_strobe_n), .y6(read_strobe));
  (* part = "74L30", job = "card address decoder", block = "ports" *)
  ttl_7430 g5 (.a(a15_n), .b(a14_n), .c(a13_n), .d(a12_n), .e(a[11]), .f(a10_n), .g(1'b1), .h(1'b1), .y(card_n));
  (* part = "74LS138", job = "decoder of the three input ports", block = "ports" *)
  ttl_74138 f5 (.select({pdbin, a[9:8]}), .g1(sinp), .g2a_n(card_n), .g2b_n(enabled_n),
                .y_n({unused_in[4], read_strobe_n, sector_strobe_n, status_strobe_n, unused_in[3:0]}));
  (* part = "74LS138", job = "decoder of the three output ports", block = "ports" *)
  ttl_74138 e5 (.select({1'b0, a[9:8]}), .g1(sout), .g2a_n(card_n), .g2b_n(pwr_n),
                .y_n({unused_out, wds_n, cd_n, dcl_n}));

  logic hole, read_pulse, inte_n, sinta_n, data_window_n, window_open;
  (* job = "inverters of holes, read data, INTE, INTA and the data window",
     block = "sector separator status timing separator -" *)
  ttl_7404 b4 (.a1(cable_hole_n), .y1(hole), .a2(cable_read_data_n), .y2(read_pulse), .a3(pinte), .y3(inte_n),
               .a4(sinta), .y4(sinta_n), .a5(data_window_n), .y5(window_open), .a6(1'b0), .y6());

  // A hole that comes within 3.9 ms of a sector hole is the index. Any other starts a sector.
  logic index_window, index_window_n, index_seen, index_counts, same_diskette, sector_pulse, sector_pulse_n;
  logic f4a_start, f4a_done, f4b_start, f4b_done, f1a_start, f1a_done, f1b_start, f1b_done;
  // The sector pulse clears E3 through slow gates, so that the one-shots get a trigger that is long enough.
  logic taken1, taken1_n, taken2, hole_taken_n;
  (* part = "74L04", job = "delay that ends the sector hole pulse", block = "holes" *)
  ttl_7404 j5 (.a1(sector_pulse_n), .y1(taken1), .a2(taken1), .y2(taken1_n),
               .a3(taken1_n), .y3(taken2), .a4(taken2), .y4(hole_taken_n),
               .a5(1'b0), .y5(), .a6(1'b0), .y6());
  // E3 must be edge-triggered: a master-slave part would take the window that each sector hole opens.
  (* job = "sector hole and index detector", block = "holes" *)
  ttl_74ls73 e3 (.tick,
               .clk1_n(cable_hole_n), .j1(index_window_n), .k1(1'b0), .clr1_n(hole_taken_n),
               .q1(sector_hole), .q1_n(),
               .clk2_n(cable_hole_n), .j2(index_counts), .k2(1'b0), .clr2_n(same_diskette),
               .q2(index_seen), .q2_n());
  (* source = "manual", job = "one-shots of sector true and write clear", block = "holes timing" *)
  ttl_74123 f4 (.tick,
                .a1_n(1'b0), .b1(sector_hole), .clr1_n(1'b1), .q1(sector_pulse), .q1_n(sector_pulse_n),
                .cext1(f4a_start), .rext1(f4a_done),
                .a2_n(1'b0), .b2(sector_hole), .clr2_n(1'b1), .q2(write_clear), .q2_n(write_clear_n),
                .cext2(f4b_start), .rext2(f4b_done));
  (* source = "manual", job = "one-shots of read clear and the index window", block = "timing holes" *)
  ttl_74123 f1 (.tick,
                .a1_n(1'b0), .b1(sector_hole), .clr1_n(1'b1), .q1(read_clear), .q1_n(read_clear_n),
                .cext1(f1a_start), .rext1(f1a_done),
                .a2_n(1'b0), .b2(sector_hole), .clr2_n(1'b1), .q2(index_window), .q2_n(index_window_n),
                .cext2(f1b_start), .rext2(f1b_done));
  rc_network #(.OHMS(10_000), .PICOFARADS(10_000)) f4a (.tick, .start(f4a_start), .done(f4a_done));
  rc_network #(.OHMS(20_500), .PICOFARADS(47_000)) f4b (.tick, .start(f4b_start), .done(f4b_done));
  rc_network #(.OHMS(10_000), .PICOFARADS(47_000)) f1a (.tick, .start(f1a_start), .done(f1a_done));
  rc_network #(.OHMS(13_300), .PICOFARADS(1_000_000)) f1b (.tick, .start(f1b_start), .done(f1b_done));

  // A sector hole counts; the index loads 31, so that the next sector is 0.
  logic sector_carry;
  logic [2:0] unused_sector;
  (* part = "93L16", job = "sector counter, low four bits", block = "sector" *)
  ttl_74161 g4 (.tick, .clr_n(1'b1), .clk(hole), .d(4'hF), .load_n(index_window_n), .enp(1'b1), .ent(1'b1),
                .q(sector[3:0]), .rco(sector_carry));
  (* part = "93L16", job = "sector counter, top bit", block = "sector" *)
  ttl_74161 g2 (.tick, .clr_n(1'b1), .clk(hole), .d(4'hF), .load_n(index_window_n), .enp(1'b1),
                .ent(sector_carry), .q({unused_sector, sector[4]}), .rco());

  // The first holes after a select can be taken for an index, so one counts only once the head has settled.
  logic interrupt_clear_n, reading;
  (* job = "gates of the index, the interrupt's clear and read enable", block = "holes holes timing bits" *)
  ttl_7408 e4 (.a1(index_window), .b1(head_status), .y1(index_counts),
               .a2(head_load), .b2(drive_change_n), .y2(same_diskette),
               .a3(interrupt_enable), .b3(sinta_n), .y3(interrupt_clear_n),
               .a4(read_clear_n), .b4(enabled), .y4(reading));

  // Data separator. A clock pulse opens a window of 2.7 µs; a pulse in it, after the mask, is a 1.
  // A2 hears of the window through B4, so that the mask has begun by then.
  logic data_window, read_mask_n, data_pulse_n, read_bit, last_bit;
  logic a1a_start, a1a_done, a1b_start, a1b_done;
  (* job = "data separator's one-shots: read mask and data window", block = "separator" *)
  ttl_74123 a1 (.tick,
                .a1_n(data_window), .b1(read_pulse), .clr1_n(1'b1), .q1(), .q1_n(read_mask_n),
                .cext1(a1a_start), .rext1(a1a_done),
                .a2_n(data_window), .b2(read_pulse), .clr2_n(1'b1), .q2(data_window), .q2_n(data_window_n),
                .cext2(a1b_start), .rext2(a1b_done));
  (* hot *)
  rc_network #(.OHMS(6_200), .PICOFARADS(510)) a1a (.tick, .start(a1a_start), .done(a1a_done));
  (* hot *)
  rc_network #(.OHMS(9_100), .PICOFARADS(1_000)) a1b (.tick, .start(a1b_start), .done(a1b_done));
  (* job = "data pulse gate and sector true gate", block = "separator sector -" *)
  ttl_7410 a2 (.a1(read_pulse), .b1(window_open), .c1(read_mask_n), .y1(data_pulse_n),
               .a2(sector_pulse), .b2(index_seen), .c2(head_status), .y2(sector_true_n),
               .a3(1'b0), .b3(1'b0), .c3(1'b0), .y3());
  (* job = "read bit and byte-complete flip-flops", block = "separator bits" *)
  ttl_7474 b2 (.tick,
               .clk1(data_window_n), .d1(1'b0), .pre1_n(data_pulse_n), .clr1_n(1'b1), .q1(read_bit), .q1_n(),
               .clk2(data_window_n), .d2(last_bit), .pre2_n(1'b1), .clr2_n(read_mask_n), .q2(byte_read), .q2_n());

  // The window's end shifts the bit in. Until the first 1, the sync bit, the bit counter keeps loading 9;
  // after it the counter runs from 8 to 15.
  logic hunting, count_bits, nrda_clear_n, read_idle;
  logic [7:0] read_shift, read_byte;
  logic [3:0] unused_read_count;
  (* job = "read shift register", block = "read" *)
  ttl_74164 g1 (.tick, .a(read_bit), .b(1'b1), .clk(data_window_n), .clr_n(1'b1), .q(read_shift));
  (* part = "74L73", job = "sync detector", block = "bits" *)
  ttl_7473 b3 (.tick,
               .clk1_n(data_window), .j1(read_bit), .k1(1'b0), .clr1_n(reading), .q1(), .q1_n(hunting),
               .clk2_n(1'b0), .j2(1'b0), .k2(1'b0), .clr2_n(1'b0), .q2(), .q2_n());
  (* part = "93L16", job = "read bit counter", block = "bits" *)
  ttl_74161 e1 (.tick, .clr_n(reading), .clk(data_window_n), .d({3'b100, hunting}), .load_n(count_bits),
                .enp(1'b1), .ent(1'b1), .q(unused_read_count), .rco(last_bit));
  (* job = "gates of the read bit counter and NRDA's clear", block = "bits" *)
  ttl_7402 e2 (.a1(hunting), .b1(last_bit), .y1(count_bits),
               .a2(read_idle), .b2(read_strobe), .y2(nrda_clear_n),
               .a3(reading), .b3(1'b0), .y3(read_idle),
               .a4(1'b0), .b4(1'b0), .y4());

  // The latch takes every byte, whether or not the last was read. Every sector interrupts, even with the head
  // unloaded: Timesharing BASIC seeks and waits for the head on these interrupts.
  (* part = "74L75", source = "manual", job = "read latch, bits 0 to 3", block = "read" *)
  ttl_7475 g3 (.tick, .d(read_shift[3:0]), .g12(byte_read), .g34(byte_read), .q(read_byte[3:0]), .q_n());
  (* part = "74L75", source = "manual", job = "read latch, bits 4 to 7", block = "read" *)
  ttl_7475 h1 (.tick, .d(read_shift[7:4]), .g12(byte_read), .g34(byte_read), .q(read_byte[7:4]), .q_n());
  (* part = "74L74", job = "NRDA and interrupt flip-flops", block = "bits timing" *)
  ttl_7474 f2 (.tick,
               .clk1(byte_read), .d1(1'b1), .pre1_n(1'b1), .clr1_n(nrda_clear_n), .q1(), .q1_n(nrda_n),
               .clk2(sector_pulse), .d2(1'b1), .pre2_n(1'b1), .clr2_n(interrupt_clear_n), .q2(interrupt), .q2_n());

  // Bus drivers. What is not driven reads 1.
  logic sector_read_n;
  logic [7:0] status_out, status_on, read_out, read_on;
  logic [5:0] sector_out, sector_on;
  logic [1:0] unused_driver, unused_driver_on;
  (* job = "gates of the sector port and track 0", block = "sector status - -" *)
  ttl_7432 f3 (.a1(sector_strobe_n), .b1(head_status_n), .y1(sector_read_n),
               .a2(cable_track0_n), .b2(enabled_n), .y2(track0_n),
               .a3(1'b0), .b3(1'b0), .y3(), .a4(1'b0), .b4(1'b0), .y4());
  (* job = "status bus driver, bits 0 to 5", block = "status" *)
  ttl_8t97 h2 (.dis4(status_strobe_n), .dis2(status_strobe_n),
               .a({inte_n, 2'b00, head_status_n, move_head_n, enwd_n}), .y(status_out[5:0]), .y_on(status_on[5:0]));
  (* job = "bus driver of read data bits 0 to 3 and status bits 6 and 7", block = "read status" *)
  ttl_8t97 h3 (.dis4(read_strobe_n), .dis2(status_strobe_n), .a({nrda_n, track0_n, read_byte[3:0]}),
               .y({status_out[7:6], read_out[3:0]}), .y_on({status_on[7:6], read_on[3:0]}));
  (* job = "bus driver of read data bits 4 to 7", block = "read" *)
  ttl_8t97 h4 (.dis4(read_strobe_n), .dis2(1'b1), .a({2'b00, read_byte[7:4]}),
               .y({unused_driver, read_out[7:4]}), .y_on({unused_driver_on, read_on[7:4]}));
  (* job = "sector port's bus driver", block = "sector" *)
  ttl_8t97 j4 (.dis4(sector_read_n), .dis2(sector_read_n), .a({sector, sector_true_n}),
               .y(sector_out), .y_on(sector_on));
  three_state_bus #(.DRIVERS(3)) data_in (.values({status_out, read_out, 2'b11, sector_out}),
                                          .enables({status_on, read_on, 2'b00, sector_on}),
                                          .level(di), .driven(di_on), .contention(di_contention));
endmodule
