@echo off
rem Runs ddnet on the Java of this image. Java refuses two collectors, so the user's choice stands.
setlocal
set "chosen=%JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% %DDNET_JAVA_OPTIONS% "
set "collector=-XX:+UseSerialGC -Xmn48m"
set "pointers=-XX:+UseCompressedOops"
if not "%chosen:GC =%"=="%chosen%" set "collector="
if not "%chosen:-Xmx=%"=="%chosen%" set "pointers="
"%~dp0java.exe" %collector% %pointers% -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:all=off:stdout -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr -XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=200000 -XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0 -XX:FreqInlineSize=80 -XX:InlineSmallCode=600 %DDNET_JAVA_OPTIONS% -m dd.app/dd.app.Main %*
exit /b %ERRORLEVEL%
