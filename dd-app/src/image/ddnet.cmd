@echo off
rem Runs ddnet on the Java of this image.
"%~dp0java.exe" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -Xmn48m -XX:-UsePerfData -XX:FreqInlineSize=80 -XX:InlineSmallCode=600 %DDNET_JAVA_OPTIONS% -m dd.app/dd.app.Main %*
exit /b %ERRORLEVEL%
