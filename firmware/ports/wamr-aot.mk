# WAMR, with MONITOR_FILE and RECEIVER_FILE as wamrc and `araim seal` made them.
include ports/runtime.mk
PORT_CFLAGS += -DARAIM_PORT_WAMR_AOT=1
