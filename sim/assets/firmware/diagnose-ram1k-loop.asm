; For `ttl8800 diagnose`: writes and reads each page of a 1K board at address 0, for ever. It also reads an
; address with A10 to A15 high, and uses a port whose number looks like an address of the board.

        org 400h
again:  ld h,0
page:   ld l,0
        ld (hl),0
        ld a,(hl)
        dec l
        ld (hl),l
        ld a,(hl)
        inc h
        ld a,h
        and 3
        jp nz,page
        ld a,(0FC00h)
        in a,(3)
        out (3),a
        jp again
