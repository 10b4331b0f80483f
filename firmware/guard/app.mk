# The guard, for a board that has boards/stream.h. Its settings are in settings.h.
OUT := ../build/firmware/$(BOARD)-guard
APP_SOURCES := guard/main.c guard/start.c
STACK_BYTES_AT-Os := $(if $(filter wasm2c,$(PORT)),2560)
APP_CFLAGS := -DARAIM_GUARD -Iserial
SEMIHOSTING_SOURCES := guard/semihosted.c
SEMIHOSTING_LDFLAGS := -Wl,--wrap=board_wait,--wrap=board_receive,--wrap=board_send

# A setting may be given in CFLAGS, or as a variable of make's.
SETTING_NAMES := $(shell sed -n 's/^.ifndef \(GUARD_.*\|BOARD_.*\|BAUD\)/\1/p' settings.h)
given_by = $(foreach name,$(filter $(2),$(.VARIABLES)),$(if $(filter $(1),$(origin $(name))),$(name)))
MAKE_SETTINGS := $(call given_by,command,GUARD_% guard_% BOARD_% BAUD) $(call given_by,environment,GUARD_%)
APP_CFLAGS += $(foreach name,$(filter-out BOARD_DIR,$(MAKE_SETTINGS)),-D$(name)=$($(name)))

.PHONY: settings
$(OUT)/flags: | settings

# The preprocessor is asked, so that a name is checked wherever it was defined. A board of one's own may have its own names.
settings:
	@unknown=$$($(CC) $(FLAGS) -E -dM settings.h | grep -oiE '^.define (GUARD$(if $(filter stm32f405,$(BOARD)),|BOARD))_\w*' | \
	  cut -c9- | grep -vxF $(SETTING_NAMES:%=-e %)); \
	  [ -z "$$unknown" ] || { echo "Unknown setting:" $$unknown"; firmware/settings.h has" $(SETTING_NAMES) >&2; exit 1; }
	@printf '"%s" %s\n' $(foreach name,$(SETTING_NAMES),$(name) $(name)) | $(CC) $(FLAGS) -E -P -imacros settings.h -xc - | \
	  sed -n 's/(__builtin_inff *())/none/; s/^"\(.*\)" */\1=/p'
