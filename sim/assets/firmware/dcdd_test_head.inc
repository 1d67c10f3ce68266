; For dcdd-test: the rows that time the head. Each makes a step of its own, so that it fails alone.

; Steps as soon as move head allows, and counts the slow steps back.
fast_steps:
        call home
        cp LOST
        jp z,no_track_0
        ld e,8
fast_step:
        ld b,MOVE_HEAD
        ld hl,0
        call until_true
        ld a,STEP_IN
        out (DISK_CONTROL),a
        dec e
        jp nz,fast_step
        ld a,STEP_MS
        call pause
        call home
        cp LOST
        jp z,no_track_0
        jp result_a

step_time:
        call step_until_true
        jp in_ms_100

; From the last look of one wait to the first of the next is 90 T-states or so, which count as two.
step_window:
        call step_until_true
        ld hl,2
        call until_false
        jp in_ms_100

step_settling:
        call step_until_true
        ld hl,0
        call until_false
        ld hl,2
        call until_true
        jp in_ms_100

load_to_status:
        call unload_head
        ld de,HEAD_STATUS * 256 + HEAD_LOAD
        jp command_in_ms

step_to_status:
        call load_head
        ld de,HEAD_STATUS * 256 + STEP_IN
command_in_ms:
        call command_until_true
        jp in_ms_100

step_until_true:
        ld de,MOVE_HEAD * 256 + STEP_IN
; Gives the command E, and counts until the status bit D is true. Leaves that bit in B.
command_until_true:
        ld a,2 * STEP_MS        ; The last command's one-shots run out, even slow ones.
        call pause
        ld b,d
        ld hl,0
        ld a,e
        out (DISK_CONTROL),a
        call until_true
        ret
