<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-atomscope">
    <comment>Atomscope capture</comment>
    <icon name="atomscope"/>
    <magic>
      <match type="string" offset="0" value="\x89ATOMSC\n"/>
    </magic>
    <glob pattern="*.atomscope"/>
  </mime-type>
</mime-info>
