name: Test and package

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # One runner for each processor, because npm installs only the runner's own native Argon2.
        os: [ubuntu-24.04, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 0 # Some tests build earlier releases.
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # Fails the job where the scripts would otherwise turn to the fallback runtime.
      - run: npx --no install-electron

      # Chrome and Firefox come with the runner; Ubuntu's own are snaps.
      - name: Install the tools of the tests
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libgtk-3-0t64 libnss3 libasound2t64 libgbm1 \
            xvfb xauth fonts-dejavu-core xdotool x11-xserver-utils dbus xfwm4 xfce4-panel gnome-keyring \
            oathtool age zbar-tools poppler-utils keepassxc syncthing iproute2 wine wine64 \
            zsh fish mousepad x11-utils libglib2.0-bin libsecret-tools
          # Ubuntu otherwise keeps Chromium's sandbox from starting in an app that is not installed.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Install micromamba, with which the tests fetch other builds of Node, and PowerShell
        if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
      - name: Test everything
        if: runner.os == 'Linux'
        run: npm run test:all
        env:
          SPAREKEY_SKIP_NOTHING: 1
      - name: Test what needs no Linux tools
        if: runner.os != 'Linux'
        run: npm run test:portable
        # Windows' own is a short path (RUNNER~1), which differs from its real path and can abort fs.watch.
        env:
          TEMP: ${{ runner.temp }}
          TMP: ${{ runner.temp }}

      - name: Package, and sign if the secrets are there
        # A deb must name a home page.
        run: npm run package -- "--config.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        # Each system gets only its own secrets, and a pull request gets none.
        env:
          WIN_CSC_LINK: ${{ github.event_name == 'push' && runner.os == 'Windows' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ github.event_name == 'push' && runner.os == 'Windows' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
          CSC_LINK: ${{ github.event_name == 'push' && runner.os == 'macOS' && secrets.CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ github.event_name == 'push' && runner.os == 'macOS' && secrets.CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ github.event_name == 'push' && runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ github.event_name == 'push' && runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ github.event_name == 'push' && runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
      - name: Show the checksums on the run's page
        run: sed 's/^/    /' release/*.sha256 >> "$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v7
        with:
          name: sparekey-${{ runner.os }}-${{ runner.arch }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
            release/Sparekey-*.sha256
      - uses: actions/upload-artifact@v7
        if: runner.os == 'Linux'
        with:
          name: rescue-page
          if-no-files-found: error
          path: release/rescue.html*
