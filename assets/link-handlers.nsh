; electron-builder registers link schemes on macOS and Linux, but not in the Windows installer.
!macro registerScheme SCHEME
  WriteRegStr SHCTX "Software\Classes\${SCHEME}" "" "URL:Two-factor account"
  WriteRegStr SHCTX "Software\Classes\${SCHEME}" "URL Protocol" ""
  WriteRegStr SHCTX "Software\Classes\${SCHEME}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
!macroend

!macro customInstall
  !insertmacro registerScheme "otpauth"
  !insertmacro registerScheme "otpauth-migration"
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "Software\Classes\otpauth"
  DeleteRegKey SHCTX "Software\Classes\otpauth-migration"
!macroend
