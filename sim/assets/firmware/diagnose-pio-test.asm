; For `ttl8800 diagnose`: sends bytes through an 88-PIO with a loop-back plug, and tries the ports beside it.

        include "altair.inc"

PIO_CONTROL equ 04h

; An instruction after an IN must not lie at an address that ends in the board's ports: it would be a stray read.
        org 0
        jp start

        org 8
start:  di
        ld sp,STACK
        call begin
        call send
        in a,(PIO_DATA)

        ld hl,patterns
        ld b,4
echo:   ld a,(hl)
        call send
        in a,(PIO_CONTROL)
        call note
        in a,(PIO_DATA)
        call note
        call rest
        in a,(PIO_CONTROL)
        call note
        inc hl
        dec b
        jp nz,echo

        xor a                   ; Neither a write nor a read of the control port is for the latches.
        out (PIO_CONTROL),a
        call rest
        in a,(PIO_CONTROL)
        call note
        in a,(PIO_DATA)
        call note

        ld b,2                  ; The data port, with one line of its address inverted.
beside: ld a,PIO_DATA
        xor b
        ld (port),a
        xor a
        call send
        ld a,0FFh
        out (0),a
port    equ $ - 1
        call rest
        in a,(PIO_DATA)
        call note
        ld a,b
        add a,a
        ld b,a
        jp nz,beside
        jp finish

send:   out (PIO_DATA),a
rest:   ld c,10
resting:
        dec c
        jp nz,resting
        ret

patterns:
        db 00h, 0FFh, 55h, 0AAh

        include "printout.inc"
