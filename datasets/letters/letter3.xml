<letter>
<salute>To the observer of the comet, greetings.</salute>
<p><person ref="https://letters.example/gedalya">Gedalya</person> writes that <quote sID="q1"/>the lens is cracked.</p>
<p>He will grind another<quote eID="q1"/>, if the <hi rend="underline">winter</hi> allows.</p>
</letter>
