; For `ttl8800 diagnose`: selects a drive, moves its head, follows the sectors and reads one. It never writes.

        include "altair.inc"

        org 0
        include "disk_test.inc"

start:  di
        ld sp,STACK
        call begin
        call clear_buffer

        ld a,DESELECT
        call select
        ld b,1
other_drive:
        ld a,b
        call select
        ld a,b
        add a,a
        ld b,a
        cp 10h
        jp nz,other_drive
        xor a
        call select
        in a,(DISK_SECTOR)
        call note
        ei
        nop
        call status
        di

        ld b,4                  ; The status port, with one line of its address inverted.
beside: ld a,DISK_STATUS
        xor b
        ld (port),a
        in a,(0)
port    equ $ - 1
        call note
        ld a,b
        add a,a
        ld b,a
        jp nz,beside

        ld a,HEAD_LOAD
        call command
        ld a,STEP_IN
        call command
        ld a,STEP_OUT
        call command

; The index has passed by now, so each sector should follow the last.
        ld b,10
        call pause
        call next_sector
        ld de,17
in_turn:
        ld a,b
        add a,2
        ld h,a
        call next_sector
        xor h
        and NUMBER
        or d
        ld d,a
        dec e
        jp nz,in_turn
        call note

        call next_sector
        ld hl,0
first_byte:
        inc l
        jp z,waited
        in a,(DISK_STATUS)
        or a
        jp m,first_byte
waited: call note_count
        call next_sector
        ld hl,BUFFER + 256 - 137
        call read_sector

        ld hl,BUFFER + 256 - 137
        ld a,(hl)
        call note
        ld bc,0FFh
summing:
        ld a,(hl)
        or b
        ld b,a
        ld a,(hl)
        and c
        ld c,a
        inc l
        jp nz,summing
        ld a,b
        call note
        ld a,c
        call note

        ld l,256 - 137 + 3
        ld c,128
        xor a
adding: add a,(hl)
        inc l
        dec c
        jp nz,adding
        ld b,a
        ld a,(hl)
        call note
        inc l
        ld a,b
        sub (hl)
        add a,0FFh
        sbc a,a
        call note

        ld a,HEAD_UNLOAD
        out (DISK_CONTROL),a
        call steady_status
        in a,(DISK_SECTOR)
        call note
        ld a,DESELECT
        call select
        jp finish

select: out (DISK_SELECT),a
        ex (sp),hl              ; Time for the drive to answer.
        ex (sp),hl
status: in a,(DISK_STATUS)
        jp note

; Gives the command in A and watches the status for 57 ms. Notes how often move head changed, for how many looks
; it was false and head status was, and the status at the end.
command:
        out (DISK_CONTROL),a
        ld hl,0
        ld (head_false),hl
        ld de,640
        ld bc,MOVE_HEAD
watching:
        in a,(DISK_STATUS)
        push af
        and MOVE_HEAD
        cp c
        ld c,a
        jp z,unchanged
        inc b
unchanged:
        or a
        jp z,may_move
        inc hl
may_move:
        pop af
        push hl
        ld hl,(head_false)
        and HEAD_STATUS
        jp z,settled
        inc hl
settled:
        ld (head_false),hl
        pop hl
        dec de
        ld a,d
        or e
        jp nz,watching
        ld a,b
        call note
        call note_count
        ld hl,(head_false)
        call note_count
steady_status:
        in a,(DISK_STATUS)
        or 80h                  ; NRDA comes and goes.
        jp note

head_false:
        dw 0

        include "disk_sectors.inc"
        include "printout.inc"
