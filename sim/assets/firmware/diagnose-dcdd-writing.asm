; For `ttl8800 diagnose`: writes every other sector of the track, for ever. That spoils the diskette.

        include "altair.inc"

STACK   equ 100h

        org 0
        include "disk_test.inc"

start:  di
        xor a
        out (DISK_SELECT),a
        ld sp,STACK
        ld b,128                ; The sectors have their numbers once the index has passed.
        call pause
        ld a,HEAD_LOAD
        out (DISK_CONTROL),a
        ld b,48
        call pause
        ld e,0AAh

even:   in a,(DISK_SECTOR)      ; Bit 1 is the lowest of the sector's number.
        and 2
        jp nz,even
odd:    in a,(DISK_SECTOR)
        and 2
        jp z,odd
        ld a,WRITE_ENABLE + HEAD_CURRENT
        out (DISK_CONTROL),a
        ld c,0
writing:
        in a,(DISK_STATUS)
        rra
        jp c,not_asked
        ld a,e
        out (DISK_DATA),a
        cpl
        ld e,a
not_asked:
        dec c
        jp nz,writing
        jp even
