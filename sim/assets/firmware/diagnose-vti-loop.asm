; For `ttl8800 diagnose`: writes and reads each bank of the VTI's memory, and reads its keyboard, for ever.

        include "vti.inc"

        org 0
        di
again:  ld hl,SCREEN + 0FFh
bank:   ld (hl),not DARK
        ld a,(hl)
        ld (hl),DARK
        ld a,(hl)
        inc h
        ld a,h
        and 3
        jp nz,bank
        in a,(KEYBOARD)
        jp again
