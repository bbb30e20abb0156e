from hypothesis import settings

# Seeded, so a failure repeats; no deadline, so a busy machine is not a failure.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
