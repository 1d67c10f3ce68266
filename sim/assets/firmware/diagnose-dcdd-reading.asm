; For `ttl8800 diagnose`: loads the head and reads for ever, whatever the board answers.

        include "altair.inc"

STACK   equ 100h

        org 0
        include "disk_test.inc"

start:  di
        xor a
        out (DISK_SELECT),a
        ld a,HEAD_LOAD
        out (DISK_CONTROL),a
        ld sp,STACK
        ld b,200                ; Until the index has passed.
        call pause
again:  ei
        in a,(DISK_STATUS)
        in a,(DISK_DATA)
        di
        in a,(DISK_SECTOR)
        in a,(0F7h)             ; Every address line the other way.
        jp again
