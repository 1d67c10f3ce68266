// The MITS 88-DCDD disk controller: its two boards and the cable between them.
// See docs/reference/boards/dcdd.md.
module dcdd (
    input logic tick,

    // The Altair bus. `interrupt` goes by a jumper to PINT or a VI line.
    (* connector = "bus" *)
    input  logic [15:8] a,
    input  logic [ 7:0] data_out,
    input  logic        sinp,
    input  logic        pdbin,
    input  logic        pinte,
    input  logic        sout,
    input  logic        pwr_n,
    input  logic        sinta,
    (* hot *) input logic        clock,
    input  logic       poc_n,
    input  logic       ext_clr_n,
    output logic [7:0] di,
    output logic [7:0] di_on,
    output logic       di_contention,
    output logic       interrupt,

    // The drive cable.
    (* hot, connector = "cable" *) input logic cable_read_data_n,
    input  logic       cable_ready_n,
    input  logic       cable_hole_n,
    input  logic       cable_track0_n,
    output logic [3:0] cable_address_n,
    output logic       cable_select_n,
    output logic       cable_step_in_n,
    output logic       cable_step_out_n,
    output logic       cable_head_load_n,
    output logic       cable_head_current_n,
    output logic       cable_write_enable_n,
    output logic       cable_write_data_n,
    output logic       cable_trim_erase_n,

    // Test points.
    (* connector = "test point" *)
    output logic       enwd_n,
    output logic       nrda_n,
    output logic       sector_true_n,
    output logic       move_head_n,
    output logic       head_status_n,
    output logic       track0_n,
    output logic       enabled,
    output logic       interrupt_enable,
    output logic [4:0] sector,
    output logic       read_clear,
    output logic       write_clear,
    output logic       write_enable,
    output logic       trim_erase,
    output logic       head_load,
    output logic       head_current,
    output logic       step_in,
    output logic       step_out,
    output logic       step_command,
    output logic       read_strobe,
    output logic       write_strobe,
    output logic       byte_read,
    output logic       byte_taken,
    output logic       load_command
);
  logic dcl_n, cd_n, wds_n, sector_hole, read_clear_n, write_clear_n;
  logic enabled_n, head_status, drive_change_n;

  dcdd1 dcdd1 (.*);
  dcdd2 dcdd2 (.*);
endmodule
