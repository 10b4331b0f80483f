# What the ports share that load the modules into a library from the integrator's SDK.
ifeq ($(strip $(RUNTIME_LIBS)),)
$(error PORT=$(PORT) needs RUNTIME_CFLAGS and RUNTIME_LIBS: the headers and the library of your build of $(PORT))
endif
STACK_BYTES ?= 16384
HAS_RUNTIME := yes
MONITOR_FILE := $(MODULE)
RECEIVER_FILE := $(RECEIVER_MODULE)
PORT_CFLAGS += $(RUNTIME_CFLAGS) -DARAIM_MONITOR_FILE=\"$(MONITOR_FILE)\" -DARAIM_RECEIVER_FILE=\"$(RECEIVER_FILE)\"
$(OUT)/bundle/araim.o: $(MONITOR_FILE) $(if $(RECEIVER),$(RECEIVER_FILE))
