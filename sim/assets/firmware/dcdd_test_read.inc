; For dcdd-test: the rows that read. They use the first sector that has data, whatever its format.

FOUND_DATA      equ 1           ; For `data_search`, which is 0 before it.
NO_DATA         equ 2

; Sets `sector`, with the head on its track, or gives up.
find_data:
        ld a,(data_search)
        cp FOUND_DATA
        jp z,load_head
        jp nc,no_data
        call unload_head
        call home
        ld l,3                  ; Tracks.
search_track:
        call load_head
        ld h,33
search_sector:
        call skip_pulse
        call sector_true
        and NUMBER
        ld (sector),a
        ld b,NRDA
        call briefly_until_true
        ld a,c
        dec a
        cp 31                   ; Soon enough for `read_sector`.
        ld a,FOUND_DATA
        jp c,searched
        dec h
        jp nz,search_sector
        call unload_head
        ld a,STEP_IN
        call command
        dec l
        jp nz,search_track
        ld a,NO_DATA
searched:
        ld (data_search),a
        jp find_data

first_nrda:
        call find_data
        ld hl,time_first_nrda
        ld de,22                ; The us that the count leaves out.
        jp mean_of_8
time_first_nrda:
        ld b,NRDA
        call find_sector
        call briefly_until_true
        ret

nrda_period:
        call find_data
        ld b,NRDA
        call find_sector
        call pace_reading
        jp byte_period

sync_byte:
        call read_first
        ld a,(wanted)
        jp result_a

reread: call read_first
        ld hl,wanted
        jp compare_sector

read_first:
        call find_data
        ld hl,wanted
        jp read_sector
