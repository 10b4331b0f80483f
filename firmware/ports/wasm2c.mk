# The modules translated to C, which the bundle holds. It needs no settings.
