; For `ttl8800 diagnose`: writes one sector of track 0, and reads it back a turn later. That spoils the diskette.

        include "altair.inc"

        org 0
        include "disk_test.inc"

start:  di
        ld sp,STACK
        call begin
        call clear_buffer
        xor a
        out (DISK_SELECT),a
        ld b,1
        call pause
        ld a,HEAD_LOAD
        out (DISK_CONTROL),a

; Sector true first comes when the head has settled and the index has passed, so with sector 0.
        ld bc,45 * 256          ; 225 ms.
first_sector:
        in a,(DISK_SECTOR)
        rra
        jp nc,came
        dec c
        jp nz,first_sector
        in a,(DISK_SECTOR)
        rra
        jp nc,came
        dec b
        jp nz,first_sector
        ld a,0FFh
came:   or 0E0h
        call note

        call next_sector
        ld a,WRITE_ENABLE
        out (DISK_CONTROL),a
        push bc
        ld hl,bytes
        ld e,0
first_request:
        inc e
        jp z,written
        in a,(DISK_STATUS)
        rra
        jp c,first_request
give:   ld a,(hl)
        out (DISK_DATA),a
        inc l
        jp z,written
        rept 5                  ; A loop that counted would be too slow.
        in a,(DISK_STATUS)
        rra
        jp nc,give
        endm
written:
        xor a
        ld h,a
        sub l
        ld d,a
        ld l,e
        call note_count
        ld a,d
        call note
        in a,(DISK_STATUS)
        and MOVE_HEAD + HEAD_STATUS
        call note

        call next_sector
        ld hl,0
erasing:
        inc l
        jp z,erased
        in a,(DISK_STATUS)
        and MOVE_HEAD
        jp nz,erasing
erased: call note_count
        in a,(DISK_STATUS)
        or 80h                  ; NRDA comes and goes.
        call note

        pop de
        ld e,33
again:  call next_sector
        cp d
        jp z,found
        dec e
        jp nz,again
found:  ld hl,BUFFER + 256 - 10
        call read_sector
        ld l,256 - 10
showing:
        ld a,(hl)
        call note
        inc l
        jp nz,showing
        ld a,DESELECT
        out (DISK_SELECT),a
        jp finish

        include "disk_sectors.inc"
        include "printout.inc"

; They end with their page. The first may be given late, so it is no sync byte.
        org BUFFER - 9
bytes:  db 00h, 0FFh, 00h, 55h, 0AAh, 0Fh, 0F0h, 33h, 0CCh
