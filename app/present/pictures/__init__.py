"""Pictures as data: a scene, and the regions and runs that are drawn in one."""
