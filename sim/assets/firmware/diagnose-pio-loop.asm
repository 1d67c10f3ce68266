; For `ttl8800 diagnose`: works every part of an 88-PIO with a loop-back plug, for ever.

        include "altair.inc"

PIO_CONTROL equ 04h

        org 0
        di
        jp start

; Away from the addresses that end in the board's ports, which would make stray reads.
        org 8
start:  ld b,0
again:  ld a,b
        out (PIO_CONTROL),a
        cpl
        ld b,a
        out (PIO_DATA),a
        ld c,4
resting:
        dec c
        jp nz,resting
        in a,(PIO_CONTROL)
        in a,(PIO_DATA)
        in a,(0FAh)             ; Every address line the other way.
        jp again
