; Prints a dot each time the card of timer.v has counted 100 ms, five times.
        org 0
        ld a,3          ; Reset the 88-2SIO, and ask for 8 bits.
        out (10h),a
        ld a,15h
        out (10h),a
        ld b,5
again:  ld a,100
        out (40h),a
poll:   in a,(40h)
        or a
        jp nz,poll
        ld a,'.'
        out (11h),a
        dec b
        jp nz,again
        halt
