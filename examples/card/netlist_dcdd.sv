// The project's own 88-DCDD as a card.
module netlist_dcdd (
    input  logic        clk, clock, sinp, sout, sinta, pdbin, pwr_n, pinte, poc_n, ext_clr_n,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    output logic [ 7:0] data_in, data_in_on,
    output logic        pint_n,
    input  logic        cable_read_data_n, cable_ready_n, cable_hole_n, cable_track0_n,
    output logic [ 3:0] cable_address_n,
    output logic        cable_select_n, cable_step_in_n, cable_step_out_n, cable_head_load_n, cable_head_current_n,
    output logic        cable_write_enable_n, cable_write_data_n, cable_trim_erase_n
);
  logic interrupt;
  assign pint_n = !interrupt;
  dcdd board (
      .tick(clk), .a(address[15:8]), .di(data_in), .di_on(data_in_on), .di_contention(), .enwd_n(), .nrda_n(),
      .sector_true_n(), .move_head_n(), .head_status_n(), .track0_n(), .enabled(), .interrupt_enable(), .sector(),
      .read_clear(), .write_clear(), .write_enable(), .trim_erase(), .head_load(), .head_current(), .step_in(),
      .step_out(), .step_command(), .read_strobe(), .write_strobe(), .byte_read(), .byte_taken(), .load_command(), .*);
endmodule
