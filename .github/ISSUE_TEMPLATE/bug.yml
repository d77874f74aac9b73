---
name: Bug report
description: Something does not work, or you have tried tm163xd on a real module.
body:
  - type: textarea
    id: problem
    attributes:
      label: What happened?
      description: Say what you did, what you expected, and what you saw.
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: What does tm163xctl doctor print?
      description: >-
        Run `tm163xctl doctor`, and paste all of it. It quotes the commands of your pages, so take out
        any password or API key. If you could not install tm163xd, paste that error.
      render: text
    validations:
      required: true
  - type: textarea
    id: selftest
    attributes:
      label: What does tm163xctl selftest print?
      description: Run `tm163xctl selftest`, and paste its report or its error.
      render: text
    validations:
      required: true
  - type: textarea
    id: module
    attributes:
      label: Which module is it?
      description: A photo of each side helps most. Also say how it is wired.
  - type: textarea
    id: config
    attributes:
      label: Your /etc/tm163xd.toml
      description: Take out any password or API key.
      render: toml
