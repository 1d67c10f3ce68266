; For `ttl8800 diagnose`: notes when an 88-PIO with a loop-back plug interrupts. The plug is always ready for a
; byte, and has sent one after each write.

        include "altair.inc"

PIO_CONTROL equ 04h

        org 0
        jp start

        org 38h                 ; With nothing on the bus, the 8080 reads RST 7.
        inc b
        ret

start:  di
        ld sp,STACK
        call begin
        ld hl,enables
next:   ld a,(hl)
        out (PIO_CONTROL),a
        cpl                     ; Data must not reach the enables.
        out (PIO_DATA),a
        call listen
        in a,(PIO_DATA)
        call listen
        inc hl
        ld a,(hl)
        inc a
        jp nz,next
        jp finish

listen: ld c,10
resting:
        dec c
        jp nz,resting
        ld b,c
        ei
        nop
        nop
        di
        ld a,b
        jp note

enables:
        db 0, 1, 0, 2, 0, 3, 1, 3, 2, 0, 0FFh

        include "printout.inc"
