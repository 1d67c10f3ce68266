; For dcdd-test: what is measured, in order, and its limits. Each limit is the timing rule's tolerance, widened by
; the resolution of the loop that measures it.

; `routine` returns the measurement in HL, or gives up. The first two words are filled in with what came of it.
row     macro routine, unit, least, most, name
        dw 0, 0
        dw routine, unit, least, most
        db name, 0
        endm
ROW_REASON      equ 0
ROW_VALUE       equ 2
ROW_ROUTINE     equ 4
ROW_UNIT        equ 6
ROW_LEAST       equ 8
ROW_MOST        equ 10
ROW_NAME        equ 12

BITS            equ 0           ; As a unit: the limits are then the right bits, and those that matter.
NO_LIMIT        equ 0FFFFh

; The other units: the number of decimals, and the name.
COUNT:  db 0, 0
US:     db 0, " us", 0
US_10:  db 1, " us", 0
US_100: db 2, " us", 0
MS_100: db 2, " ms", 0

reading_rows:
        row disabled_status,    BITS, 11111111b, 11111111b, "Status, disabled"
        row status,             BITS, 00100101b, 01111111b, "Status, on track 0"
        row inte_status,        BITS, 00000000b, 00100000b, "Status, interrupts enabled"
        row track_1_status,     BITS, 01100101b, 01111111b, "Status, on track 1"
        row fast_steps,         COUNT,      8,     8, "Tracks moved by 8 fast steps"
        row step_time,          MS_100,   896,  1104, "Move head false after a step"
        row step_window,        MS_100,    86,   114, "Move head then true"
        row step_settling,      MS_100,  1796,  2204, "Move head then false again"
        row load_to_status,     MS_100,  3496,  4504, "Head load to head status"
        row step_to_status,     MS_100,  3496,  4504, "Step to head status"
        row loaded_status,      BITS, 00100001b, 00111111b, "Status, head loaded"
        row unloaded_status,    BITS, 00100101b, 00111111b, "Status, head unloaded"
        row unloaded_sector,    BITS, 00000001b, 00000001b, "Sector port, head unloaded"
        row loaded_sector,      BITS, 11000000b, 11000001b, "Sector port, head loaded"
        row sector_true_width,  US_10,    180,   420, "Sector true lasts"
        row sector_order,       COUNT,      0,     0, "Sectors out of order, of 64"
        row shortest_sector,    US,      5020,  5395, "Shortest sector"
        row longest_sector,     US,      5020,  5395, "Longest sector"
        row revolution,         MS_100, 16160, 17175, "One revolution"
        row first_nrda,         US,       110, NO_LIMIT, "Sector true to first NRDA"
        row nrda_period,        US_100,  3085,  3315, "NRDA comes every"
        row sync_byte,          BITS, 10000000b, 10000000b, "First byte read"
        row reread,             COUNT,      0,     0, "Bytes changed on a second read"
        dw 0, 0, 0

writing_rows:
        row first_enwd,         US,       234,   326, "Sector true to first ENWD"
        row enwd_period,        US_100,  3135,  3265, "ENWD comes every"
        row writing_status,     BITS, 00100010b, 00111111b, "Status, writing"
        row after_write,        US,       411,   539, "Move head false after a write"
        row last_byte,          COUNT,      0,     0, "Last byte repeated: bytes wrong"
        row read_back,          COUNT,      0,     0, "Read back: bytes wrong"
        dw 0, 0, 0
