; For dcdd-test: finds sectors, and measures their order and times.

NUMBER          equ 1Fh

; Waits up to 7.4 ms for sector true, or gives up. It looks every 29 T-states, so as to catch the shortest.
; Returns 15 T-states after the last look, with the number in A's low bits and C counting the pairs of looks.
sector_true:
        ld c,0                  ; 7
no_pulse:
        in a,(DISK_SECTOR)      ; 10
        rra                     ; 4
        ret nc                  ; 5
        inc c                   ; 5
        ld a,a                  ; 5
        in a,(DISK_SECTOR)      ; 10
        rra                     ; 4
        ret nc                  ; 5
        jp nz,no_pulse          ; 10
        jp no_sector_true

; Lets sector true pass without a look, since on some emulators each look turns the disk. 1024 T-states with the call.
skip_pulse:
        ld c,66
skipping:
        dec c
        jp nz,skipping
        ret

; The same, but makes sure. 1066 T-states with the call.
leave_pulse:
        call skip_pulse
        in a,(DISK_SECTOR)
        rra
        ret c
        jp endless_sector

; Returns as `sector` begins: on average 52 T-states after. Keeps B and HL.
find_sector:
        ld a,(sector)
        ld d,a
        ld e,70
other_sector:
        dec e
        jp z,no_such_sector
        call skip_pulse
        call sector_true
        inc a
        and NUMBER
        cp d
        jp nz,other_sector
        call skip_pulse
        call sector_true
        and NUMBER
        cp d
        ret z
        jp other_sector

sector_order:
        call load_head
        call sector_true
        ld hl,0
        ld b,64
next_in_order:
        ld d,a
        inc d
        call skip_pulse
        call sector_true
        ld e,a
        xor d
        and NUMBER
        jp z,in_order
        inc hl
in_order:
        ld a,e
        dec b
        jp nz,next_in_order
        ret

; One pulse is only two or three looks long. So this counts the looks that fall in 256 pulses, and waits a
; different time before each, lest the looks keep step with the disk.
sector_true_width:
        call load_head
        call sector_true
        ld hl,256               ; The look that finds each pulse.
        ld b,l
next_pulse:
        call leave_pulse
        ld a,b
        and 1Fh
        inc a
dithering:
        dec a
        jp nz,dithering
        call sector_true
        nop                     ; The looks stay 29 T-states apart.
        rept 16
        in a,(DISK_SECTOR)
        rra
        jp c,pulse_over
        inc hl
        endm
        jp endless_sector
pulse_over:
        dec b
        jp nz,next_pulse
        ld de,145               ; A look is 14.5 us.
        jp scale

shortest_sector:
        ld a,0FFh
        jp extreme_sector
longest_sector:
        xor a
; A inverts the counts, so that the greatest is the one wanted.
extreme_sector:
        push af
        call time_sectors
        pop de
        ld hl,got + 1
        ld bc,32 * 256
next_time:
        ld a,(hl)
        xor d
        cp c
        jp c,not_greater
        ld c,a
not_greater:
        inc hl
        dec b
        jp nz,next_time
        ld a,c
        xor d
        call result_a
        ld de,29 * 256
        call scale
        ld de,564               ; The us of each sector in which `sector_true` is not counting.
        add hl,de
        ret

; Leaves 33 counts in `got`, of which the first is for only part of a sector.
time_sectors:
        call load_head
        call sector_true
        ld hl,got
        ld b,33
timing_sector:
        call leave_pulse
        call sector_true
        ld (hl),c
        inc hl
        dec b
        jp nz,timing_sector
        ret

; By the number alone, from sector 15 to sector 15. A ripple counter shows no odd number in passing.
revolution:
        call load_head
        ld bc,2 * NUMBER * 256 + 2 * 13
        ld hl,0
        call until_number
        ld c,2 * 15
        ld hl,0
        call until_number
        ld c,2 * 13
        ld hl,3                 ; For the time between the waits.
        call until_number
        ld c,2 * 15
        call until_number
        jp in_ms_100

until_number:
        call count_to_sector
        ret z
        jp no_such_sector
